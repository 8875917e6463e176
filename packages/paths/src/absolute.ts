// For code that cannot ask which system it runs on. The first path is absolute, and its root tells.
import { POSIX_PATHS, WINDOWS_PATHS, type PathRules } from "./rules.ts";

const WINDOWS_ROOT = /^(?:[A-Z]:\/|\/\/[^/]+\/[^/])/;

export function rulesOf(absolute: string): PathRules {
  return WINDOWS_ROOT.test(absolute) ? WINDOWS_PATHS : POSIX_PATHS;
}

export const dirname = (path: string): string => rulesOf(path).dirname(path);
export const basename = (path: string): string => rulesOf(path).basename(path);
export const join = (folder: string, ...paths: string[]): string => rulesOf(folder).join(folder, ...paths);
export const resolve = (folder: string, path: string): string => rulesOf(folder).resolve(folder, path);
export const relative = (from: string, to: string): string => rulesOf(from).relative(from, to);

/** `directory`, then each folder above it. */
export function ancestorsOf(directory: string, rules = rulesOf(directory)): string[] {
  const parent = rules.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent, rules)];
}

/** Whether `path` is `directory` or lies under it. */
export function isInside(directory: string, path: string, rules = rulesOf(directory)): boolean {
  const steps = rules.relative(directory, path);
  return steps.split("/")[0] !== ".." && !rules.isAbsolute(steps);
}
