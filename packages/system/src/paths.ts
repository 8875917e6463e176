import * as paths from "@paxc/paths";
import { PATH_RULES, portable, relative } from "./path.ts";

/** `path` as the user would write it in `directory`. */
export function relativeTo(directory: string, path: string): string {
  return relative(directory, path) || ".";
}

/** Whether `path` is `directory` or lies under it. */
export function isInside(directory: string, path: string): boolean {
  return paths.isInside(directory, path, PATH_RULES);
}

/** A path as a message gives it: relative to `directory` where it lies under that. */
export function shownPath(directory: string, path: string): string {
  return isInside(directory, path) ? relativeTo(directory, path) : path;
}

/** `directory`, then each folder above it. */
export function ancestorsOf(directory: string): string[] {
  return paths.ancestorsOf(portable(directory), PATH_RULES);
}
