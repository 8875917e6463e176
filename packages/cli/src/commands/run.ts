import { develop, type DevOptions } from "@paxc/dev-server";
import { openInBrowser } from "@paxc/system";
import type { Invocation } from "../command-table.ts";
import { printForTools, targetOf } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { hotReloadMode } from "../hot-reload.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, operand: directory = "." } = invocation;
  const follow = hotReloadMode(flags["hot-reload"], process.env["PAX_HOT_RELOAD"], directory);
  if (targetOf(flags) !== "web") return (await import("./launch.ts")).launchApp(invocation, follow);
  return serve(invocation, { follow });
}

/** Runs the dev server with the flags that `run` and `preview` share. */
export async function serve(
  invocation: Invocation,
  own: Pick<DevOptions, "follow" | "gallery">,
): Promise<number> {
  const { flags, operand: directory = ".", signal } = invocation;
  const { entry, expressions, features, allow, jobs, port, host, proxy, verbose, timings } = flags;
  await develop({
    ...{ directory, signal, entry, expressions, features, allow, jobs, port, host, proxy, verbose, timings },
    profile: flags.release && "release",
    engine: flags.engine,
    basePath: flags["base-path"],
    allowHost: flags["allow-host"],
    allowOrigin: flags["allow-origin"],
    ...own,
    patch: !flags["no-patch"],
    poll: flags.poll,
    // The project's own `deny-warnings` never stops the server; only the flag does.
    denyWarnings: flags["deny-warnings"] ?? false,
    onListening: flags.open && openInBrowser,
    onReady: (url) => print(url),
    onBuilt: ({ diagnostics }) => printForTools(diagnostics, invocation),
  });
  return EXIT.success;
}
