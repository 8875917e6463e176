import { applyEdits, compatibleFixes, type Diagnostic, type Fix } from "@paxc/diagnostics";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import {
  cachePath,
  decodeSource,
  encodeLike,
  isInside,
  readIfPresent,
  realPathOf,
  rewriteFile,
} from "@paxc/system";
import { resolve } from "@paxc/system/path";

/** One fix can bring the next mistake to light, and a parse stops after many. This ends a file that keeps changing. */
const MAX_ROUNDS = 100;

/** Checks, applies the certain fixes, and checks again until none is left. Gives the last check, and the files written. */
export async function checkAndFix<Result extends { readonly diagnostics: readonly Diagnostic[] }>(
  directory: string,
  check: () => Promise<Result>,
): Promise<Result & { readonly fixed: readonly string[] }> {
  const fixed = new Set<string>();
  // Each file as it was before the last check began. Places are trusted only if it is still the same.
  let before = new Map<string, Buffer | undefined>();
  for (let round = 1; ; round++) {
    const result = await check();
    const pathOf = (file: string) => resolve(realPathOf(directory), file);
    const isUsers = (file: string) =>
      !file.startsWith(`${DOWNLOADED_CRATES}/`) && !isInside(cachePath(), pathOf(file));
    const fixes = compatibleFixes(
      result.diagnostics
        .flatMap(({ fixes }) => fixes?.find(({ isCertain }) => isCertain) ?? [])
        .filter((fix) => filesOf([fix]).every(isUsers)),
    );
    if (fixes.length === 0 || round === MAX_ROUNDS) return { ...result, fixed: [...fixed].sort() };

    const now = new Map(filesOf(fixes).map((file) => [file, readIfPresent(pathOf(file))]));
    if ([...now].every(([file, bytes]) => bytes && before.get(file)?.equals(bytes))) {
      const edits = fixes.flatMap((fix) => fix.edits);
      for (const [path, bytes] of now) {
        const text = decodeSource(path, bytes!, { keepsLineEnds: true });
        const written = encodeLike(
          bytes!,
          applyEdits(
            { path, text },
            edits.filter(({ file }) => file === path),
          ),
        );
        rewriteFile(pathOf(path), written);
        now.set(path, written);
        fixed.add(path);
      }
    }
    before = new Map([...before, ...now]);
  }
}

function filesOf(fixes: readonly Fix[]): string[] {
  return [...new Set(fixes.flatMap(({ edits }) => edits.map(({ file }) => file)))];
}
