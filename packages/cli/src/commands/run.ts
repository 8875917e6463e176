import { buildApp } from "@paxc/build";
import { openInBrowser, serveSite } from "@paxc/dev-server";
import { once } from "node:events";
import type { Invocation } from "../command-table.ts";
import { compiling } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { flags, signal } = invocation;
  const { entry, expressions, port, "base-path": basePath } = flags;
  // The project's own `deny-warnings` never stops the server; only the flag does.
  const denyWarnings = flags["deny-warnings"] ?? false;
  const { success, output } = await compiling(invocation, (options) =>
    buildApp({ ...options, entry, expressions, basePath, denyWarnings }),
  );
  if (!success) return EXIT.project;

  const server = await serveSite({ folder: output!, port });
  print(server.url);
  if (flags.open) openInBrowser(server.url);
  process.stderr.write("     Serving until Ctrl-C. After an edit, run `paxc build` and reload the page.\n");
  if (!signal.aborted) await once(signal, "abort");
  await server.close();
  return EXIT.success;
}
