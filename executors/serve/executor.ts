import type { ExecutorContext } from "@nx/devkit";
import { execaNode } from "execa";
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
  const paxc = new URL("../bin/paxc.js", import.meta.url);
  const server = execaNode(paxc, ["run", projectDirectory(context), ...flags], {
    stdin: "ignore",
    stderr: "inherit",
    nodeOptions: [],
    ipc: false,
    buffer: false,
    reject: false,
  });
  let baseUrl: string | undefined;
  for await (const line of server) {
    console.log(line);
    if (baseUrl !== undefined) continue;
    baseUrl = /^http:\/\/\S+/.exec(line)?.[0];
    if (baseUrl !== undefined) yield { success: true, baseUrl };
  }
  const { exitCode, isTerminated } = await server;
  yield { success: exitCode === 0 || isTerminated };
}
