import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { Swap } from "../src/messages.ts";

/** A panic this soon after a swap may be the swap's doing. If it is the app's, a fresh load shows it again. */
const PROBATION_MS = 1000;
let swappedAt = -Infinity;

export function isOnProbation(): boolean {
  return performance.now() - swappedAt < PROBATION_MS;
}

/** Puts edited templates into a running app. If it gives false, the page must be loaded again. */
export function applySwap(glue: DebugGlue, { program: encoded, patches }: Swap["roots"][string]): boolean {
  const text = atob(encoded);
  const program = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) program[at] = text.charCodeAt(at);
  try {
    swappedAt = performance.now();
    glue.paxc_swap(program, patches);
    swappedAt = performance.now();
    return true;
  } catch (error) {
    console.warn("paxc: loading the page again, since the edit could not be applied in place:", error);
    return false;
  }
}
