import { partNeededBy, planSwap, type TemplatePatch } from "@paxc/hot-swap";
import type { PaxManifest } from "@paxc/pax";
import { encodeProgram } from "@paxc/pax/program";

export interface RootSwap {
  readonly patches: readonly TemplatePatch[];
  /** In base 64. */
  readonly program: string;
}

/** What takes a running app from one manifest to the next, or undefined if it must start again. */
export function swapBetween(before: PaxManifest, now: PaxManifest): RootSwap | undefined {
  const patches = planSwap(before, now);
  return (
    patches && {
      patches,
      program: Buffer.from(encodeProgram(partNeededBy(patches, before, now))).toString("base64"),
    }
  );
}
