import type { DebugGlue } from "../../platform-web/browser/pax.ts";
import type { Swap } from "../src/messages.ts";

/** A panic this soon after a swap may be the swap's doing. If it is the app's, a fresh load shows it again. */
const PROBATION_MS = 1000;
let swappedAt = -Infinity;

export function isOnProbation(): boolean {
  return performance.now() - swappedAt < PROBATION_MS;
}

export function beginProbation(): void {
  swappedAt = performance.now();
}

export function fromBase64(encoded: string): Uint8Array<ArrayBuffer> {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

/** Puts edited templates into a running app. If it gives false, the page must be loaded again. */
export function applySwap(glue: DebugGlue, { program, patches }: Swap["roots"][string]): boolean {
  try {
    beginProbation();
    glue.paxc_swap(fromBase64(program), patches);
    beginProbation();
    return true;
  } catch (error) {
    console.warn("paxc: loading the page again, since the edit could not be applied in place:", error);
    return false;
  }
}
