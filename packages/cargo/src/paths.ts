import { isAbsolute, relative } from "node:path";

/** `path` as the user would write it in `directory`. */
export function relativeTo(directory: string, path: string): string {
  return relative(directory, path) || ".";
}

export function isInside(directory: string, path: string): boolean {
  const steps = relative(directory, path);
  return steps !== ".." && !steps.startsWith("../") && !isAbsolute(steps);
}
