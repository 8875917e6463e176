import { partNeededBy, planSwap } from "@paxc/hot-swap";
import type { PaxManifest } from "@paxc/pax";
import { encodeProgram } from "@paxc/pax/program";
import type { Swap } from "./messages.ts";

/** What takes a page from one manifest to the next, or undefined if it must be loaded again. */
export function swapBetween(before: PaxManifest, now: PaxManifest): Swap["roots"][string] | undefined {
  const patches = planSwap(before, now);
  return (
    patches && {
      patches,
      program: Buffer.from(encodeProgram(partNeededBy(patches, before, now))).toString("base64"),
    }
  );
}
