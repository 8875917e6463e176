import { hasErrorCode } from "@paxc/system";
import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Gives undefined when nothing of the expected kind is at the path. Other faults are thrown. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG")) return undefined;
    throw error;
  }
}

/** An absolute path with no link in the part of it that exists. */
export function realPathOf(path: string): string {
  const absolute = resolve(path);
  return (
    unlessMissing(() => realpathSync(absolute)) ?? join(realPathOf(dirname(absolute)), basename(absolute))
  );
}

/** Whether `path` is `folder` or lies under it. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route.split(sep)[0] !== ".." && !isAbsolute(route);
}

/** A path as a message gives it: relative to `folder` where it lies under that. */
export function shownPath(folder: string, path: string): string {
  return isWithin(folder, path) ? relative(folder, path) || "." : path;
}
