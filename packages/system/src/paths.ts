import { dirname, isAbsolute, relative } from "node:path";

/** `path` as the user would write it in `directory`. */
export function relativeTo(directory: string, path: string): string {
  return relative(directory, path) || ".";
}

export function isInside(directory: string, path: string): boolean {
  const steps = relative(directory, path);
  return steps !== ".." && !steps.startsWith("../") && !isAbsolute(steps);
}

/** `directory`, then each folder above it. */
export function ancestorsOf(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}
