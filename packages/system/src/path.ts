// What the packages import in place of `node:path`. Elsewhere than on Windows, these are Node's own functions.
import { POSIX_PATHS, WINDOWS_PATHS, type PathRules } from "@paxc/paths";
import { isWindows } from "./windows/is-windows.ts";

export const PATH_RULES: PathRules = isWindows ? WINDOWS_PATHS : POSIX_PATHS;

export const { basename, dirname, extname, isAbsolute, join, normalize, parse, relative, resolve } =
  PATH_RULES;
export const { native, portable } = PATH_RULES;

/** Between the folders of PATH. */
export const delimiter: string = isWindows ? ";" : ":";
