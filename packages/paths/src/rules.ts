// paxc spells a path one way on every system, so that paths can be compared, split and stored as text: with `/`
// between its parts, and on Windows with a capital drive letter, as in `C:/apps/shop` or `//server/share/shop`.
import posix from "node:path/posix";
import win32 from "node:path/win32";

/** Node's functions of these names. They take any spelling that the system does, and give paxc's. */
export interface PathRules {
  basename(path: string, suffix?: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...paths: string[]): string;
  normalize(path: string): string;
  parse(path: string): { root: string; dir: string; base: string; ext: string; name: string };
  /** The absolute path `to`, if that is on another drive. */
  relative(from: string, to: string): string;
  resolve(...paths: string[]): string;
  /** paxc's spelling of a path that the system or a tool gave. Nothing is resolved. */
  portable(path: string): string;
  /** The system's own spelling, for a tool that compares paths as text. */
  native(path: string): string;
}

const same = (path: string): string => path;

export const POSIX_PATHS: PathRules = { ...posix, portable: same, native: same };

function portable(path: string): string {
  return path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^\/\/\?\/(?=[a-z]:)/i, "")
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

export const WINDOWS_PATHS: PathRules = {
  basename: win32.basename,
  dirname: (path) => win32.dirname(portable(path)),
  extname: win32.extname,
  isAbsolute: win32.isAbsolute,
  join: (...paths) => portable(win32.join(...paths.map(portable))),
  normalize: (path) => portable(win32.normalize(portable(path))),
  parse: (path) => win32.parse(portable(path)),
  relative(from, to) {
    const [start, end] = [WINDOWS_PATHS.resolve(from), WINDOWS_PATHS.resolve(to)];
    // Node would climb from one share of a server to another, which Windows cannot do.
    const [one, other] = [start, end].map((path) => win32.parse(path).root.toLowerCase());
    return one === other ? portable(win32.relative(start, end)) : end;
  },
  resolve: (...paths) => portable(win32.resolve(...paths.map(portable))),
  portable,
  native: (path) => path.replaceAll("/", "\\"),
};
