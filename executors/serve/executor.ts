import type { ExecutorContext } from "@nx/devkit";
import { run } from "@paxc/system";
import { fileURLToPath } from "node:url";
import { projectDirectory } from "../folders.ts";
import type { ExecutorResult } from "../options.ts";

export interface ServeOptions {
  readonly port?: number;
  readonly host?: string;
  readonly open?: boolean;
  readonly proxy?: string;
  readonly release?: boolean;
  readonly features?: readonly string[];
}

/** Yields once when the app can be loaded, with its address, and again when the server ends. */
export default async function* serve(
  { port, host, open, proxy, release, features = [] }: ServeOptions,
  context: ExecutorContext,
): AsyncGenerator<ExecutorResult & { readonly baseUrl?: string }> {
  const flags = [
    ...(port === undefined ? [] : [`--port=${port}`]),
    ...(host === undefined ? [] : [`--host=${host}`]),
    ...(open ? ["--open"] : []),
    ...(proxy === undefined ? [] : [`--proxy=${proxy}`]),
    ...(release ? ["--release"] : []),
    ...(features.length === 0 ? [] : [`--features=${features.join(",")}`]),
    ...(context.isVerbose ? ["--verbose"] : []),
  ];
  const paxc = fileURLToPath(new URL("../bin/paxc.js", import.meta.url));
  let onAddress: (url: string) => void;
  const address = new Promise<string>((resolve) => (onAddress = resolve));
  const server = run(process.execPath, [paxc, "run", projectDirectory(context), ...flags], {
    sharesTerminal: true,
    inheritsStderr: true,
    onStdoutLine(line) {
      console.log(line);
      const url = /^http:\/\/\S+/.exec(line)?.[0];
      if (url !== undefined) onAddress(url);
    },
  });
  const first = await Promise.race([address, server]);
  if (typeof first === "string") yield { success: true, baseUrl: first };
  const { ok, killedBy } = await server;
  yield { success: ok || killedBy !== undefined };
}
