// Each run of cargo first asks rustc several questions, unless its target folder holds the answers. Cargo checks
// that those are for the same compiler and flags, so a new project can start with another's.
import { cachePath, exists, makeFolder, readIfPresent, writeFileAtomic } from "@paxc/system";
import type { Toolchain } from "@paxc/toolchain";
import { join } from "@paxc/system/path";

const FILE = ".rustc_info.json";

const folderFor = (key: string): string => cachePath("toolchains", `rustc-info-${key}`);

/** The environment for a command of cargo's that builds nothing. */
export function sharingRustcInfo({ id }: Toolchain): Record<string, string> {
  makeFolder(folderFor(id));
  return { CARGO_TARGET_DIR: folderFor(id), CARGO_BUILD_BUILD_DIR: folderFor(id) };
}

/** Gives a new target folder the answers that were kept under `key`, and keeps those that `build` leaves. */
export async function withRustcInfo<Result>(
  target: string,
  key: string,
  build: () => Promise<Result>,
): Promise<Result> {
  const [own, shared] = [join(target, FILE), join(folderFor(key), FILE)];
  if (exists(own)) return build();
  const known = readIfPresent(shared);
  if (known) writeFileAtomic(own, known);
  const result = await build();
  const learnt = readIfPresent(own);
  if (learnt && !known?.equals(learnt)) writeFileAtomic(shared, learnt);
  return result;
}
