import { isBuildOutput, listFolder, readIfPresent, realPathOf } from "@paxc/system";
import { join } from "@paxc/system/path";
import { mayHaveDocTests } from "./find-doc-tests.ts";

/** An attribute with `test` anywhere in it, as `#[cfg(test)]`, `#[tokio::test]` and `#[test_case]` have. */
const TEST_ATTRIBUTE = /#!?\[[^\]]*test/;
/** These bring in code that may lie outside the crate's folder. */
const OTHER_SOURCES = /\binclude!|#\s*\[[^\]]*\bpath\s*=\s*"(?:\.\.|\/)/;
/** A macro of a dev-dependency may write tests under any name. So may a library that lies elsewhere. */
const IN_MANIFEST = /\[\[test\]\]|dev[-_]dependencies|^\s*path\s*=\s*["'](?:\.\.|\/)/m;
/** At a crate's root alone: `src/assets/` may be a module. */
const SERVED_FOLDERS = ["assets/", "public/"];

/** False only if the crate surely has no unit, integration or doc test. */
export function mayHaveTests(directory: string): boolean {
  const textOf = (path: string) => readIfPresent(path)?.toString() ?? "";
  if (IN_MANIFEST.test(textOf(join(directory, "Cargo.toml")))) return true;

  const visited = new Set<string>();
  function search(folder: string, isTestFolder: boolean): boolean {
    if (visited.has(realPathOf(folder))) return false;
    visited.add(realPathOf(folder));
    return (listFolder(folder) ?? []).some((name) => {
      const path = join(folder, name.replace(/\/$/, ""));
      if (!name.endsWith("/")) return name.endsWith(".rs") && (isTestFolder || mayHoldTests(textOf(path)));
      const isAtRoot = folder === directory;
      if (isBuildOutput(path) || (isAtRoot && SERVED_FOLDERS.includes(name))) return false;
      return search(path, isTestFolder || (isAtRoot && name === "tests/"));
    });
  }
  return search(directory, false);
}

function mayHoldTests(rust: string): boolean {
  return TEST_ATTRIBUTE.test(rust) || OTHER_SOURCES.test(rust) || mayHaveDocTests(rust);
}
