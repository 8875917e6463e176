import type { ExecutorContext } from "@nx/devkit";
import { run } from "@paxc/system";
import { kebabCase } from "change-case";
import { fileURLToPath } from "node:url";
import { projectDirectory } from "./folders.ts";
import type { ExecutorResult } from "./options.ts";
import { warnOfUnknownOptions } from "./task-warnings.ts";

export type ServerOptions = Readonly<
  Record<string, string | number | boolean | readonly string[] | undefined>
>;

export type ServerResults = AsyncGenerator<ExecutorResult & { readonly baseUrl?: string }>;

interface Schema {
  readonly properties: object;
}

/** Each option is the flag that has its name. Nx reads `--no-patch` as a `patch` that is false. */
function flagsOf(options: ServerOptions, schema: Schema): string[] {
  return Object.keys(schema.properties).flatMap((name) => {
    const [flag, value] = [`--${kebabCase(name)}`, options[name]];
    if (name === "patch") return value === false ? ["--no-patch"] : [];
    if (value === undefined || value === false) return [];
    return value === true ? [flag] : [value].flat().map((item) => `${flag}=${item}`);
  });
}

/** Yields once when the page can be loaded, with its address, and again when the server ends. */
export async function* runServer(
  command: "run" | "preview",
  schema: Schema,
  options: ServerOptions,
  context: ExecutorContext,
): ServerResults {
  warnOfUnknownOptions(options, context);
  const flags = [...flagsOf(options, schema), ...(context.isVerbose ? ["--verbose"] : [])];
  const paxc = fileURLToPath(new URL("../bin/paxc.js", import.meta.url));
  let onAddress: (url: string) => void;
  const address = new Promise<string>((resolve) => (onAddress = resolve));
  const server = run(process.execPath, [paxc, command, projectDirectory(context), ...flags], {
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
