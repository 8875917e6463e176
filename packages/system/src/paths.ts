import { dirname, isAbsolute, relative, sep } from "node:path";

/** `path` as the user would write it in `directory`. */
export function relativeTo(directory: string, path: string): string {
  return relative(directory, path) || ".";
}

/** Whether `path` is `directory` or lies under it. */
export function isInside(directory: string, path: string): boolean {
  const steps = relative(directory, path);
  return steps.split(sep)[0] !== ".." && !isAbsolute(steps);
}

/** A path as a message gives it: relative to `directory` where it lies under that. */
export function shownPath(directory: string, path: string): string {
  return isInside(directory, path) ? relativeTo(directory, path) : path;
}

/** With `/` between its parts, as the pure packages and all stored paths have it. */
export function withForwardSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** `directory`, then each folder above it. */
export function ancestorsOf(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}
