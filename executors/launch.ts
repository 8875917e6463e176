// What Nx loads for the executors in script.ts.
import { withScript } from "../packages/cli/src/code-cache.ts";
import type { Executor } from "./script.ts";

type Script = typeof import("./script.ts");

function cached(name: keyof Script["executors"]): Executor {
  return (options, context) =>
    withScript(async ({ executors, workDone }: Script) => {
      workDone.add(`nx-${name}`);
      return (await executors[name]()).default(options, context);
    });
}

export const manifest = cached("manifest");
export const cartridge = cached("cartridge");
export const web = cached("web");
export const macos = cached("macos");
export const ios = cached("ios");
export const check = cached("check");
export const lint = cached("lint");
export const buildPreview = cached("buildPreview");
