// Puts new Rust into a running page, if the server finds that safe for what this page has run.
import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { Calls, PatchOffer, Verdict } from "../src/messages.ts";
import { applySwap, beginProbation, fromBase64 } from "./swap.ts";

/** Each caller, and then its callee. The list only grows. */
const calls: number[] = [];
const callers = new Map<number, Set<number>>();
let replace: ((module: WebAssembly.Module) => void) | undefined;

export const patchHooks = {
  linked(given: (module: WebAssembly.Module) => void): void {
    replace = given;
  },
  called(caller: number, callee: number): void {
    const known = callers.get(callee) ?? callers.set(callee, new Set()).get(callee)!;
    if (known.size < known.add(caller).size) calls.push(caller, callee);
  },
};

/** Gives false if the server has had the page load again. If it throws, the page must do so too. */
export async function applyPatch(
  { glue, entry }: { readonly glue: DebugGlue; readonly entry: string },
  { to, module: encoded }: PatchOffer,
  ask: (calls: Calls) => Promise<Verdict>,
  onReplaced: () => void,
): Promise<boolean> {
  const compiling = WebAssembly.compile(fromBase64(encoded));
  // The app runs on while the server thinks, and the verdict holds only for the calls that it was told of.
  for (;;) {
    const count = calls.length;
    const [{ steps }, module] = await Promise.all([ask({ to, entry, calls }), compiling]);
    if (!steps) return false;
    if (count < calls.length) continue;
    beginProbation();
    replace!(module);
    onReplaced();
    glue.paxc_recompute(Uint32Array.from(steps.recompute));
    if (steps.swap && !applySwap(glue, steps.swap))
      throw new Error("its templates could not be changed in place");
    return true;
  }
}
