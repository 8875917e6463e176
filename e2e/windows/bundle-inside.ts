import { buildSync } from "esbuild";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";
import { HOME, onWindows } from "./machine.ts";

/** The command that runs one of the scripts in `inside/` on Windows. */
export function bundleInside(name: string): string[] {
  const outfile = join(HOME, "inside", `${name}.mjs`);
  buildSync({
    ...{ outfile, bundle: true, platform: "node", format: "esm" },
    entryPoints: [join(repository, "e2e/windows/inside", `${name}.ts`)],
    tsconfig: join(repository, "tsconfig.base.json"),
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
  return ["node", onWindows(outfile)];
}
