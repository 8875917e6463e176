import { listEntries, readText } from "@paxc/system";
import { join } from "@paxc/system/path";

const SCRIPT = /\.[cm]?[jt]s$/;
const SPEC = /\.(?:spec|test)\.[cm]?[jt]s$/;

function scriptsIn(folder: string): string[] {
  return listEntries(folder).flatMap(({ name, kind }) => {
    if (kind === "folder") return name === "node_modules" ? [] : scriptsIn(join(folder, name));
    return SCRIPT.test(name) ? [join(folder, name)] : [];
  });
}

export function hasUiTests(directory: string): boolean {
  return scriptsIn(join(directory, "tests")).some((path) => SPEC.test(path));
}

/** Whether the app needs our test of its start: it has no tests, or only those of its components. */
export function lacksAppTests(directory: string): boolean {
  const takesApp = (path: string) => /\(\s*\{[^}]*\b(?:app|page)\b[^}]*\}/.test(readText(path));
  return (
    !hasUiTests(directory) || (mayMount(directory) && !scriptsIn(join(directory, "tests")).some(takesApp))
  );
}

/** A fixture cannot be used without its name being written. */
export function mayMount(directory: string): boolean {
  return scriptsIn(join(directory, "tests")).some((path) => /(?<![#@-])\bmount\b/.test(readText(path)));
}
