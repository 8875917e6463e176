import { isWindows } from "./windows/is-windows.ts";

export function hasErrorCode(error: unknown, ...codes: readonly string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** Gives undefined when nothing of the expected kind is at the path. Other faults are thrown. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG")) return undefined;
    throw error;
  }
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EBUSY: "it is in use",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file is already there",
  EFBIG: "the file is larger than the system allows",
  EIO: "the disk reported an error",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  EMFILE: "too many files are open (see `ulimit -n`)",
  ENAMETOOLONG: "the name is too long",
  ENFILE: "too many files are open on this computer",
  ENOENT: "there is no such file or folder",
  ENOMEM: "there is not enough memory",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is a file, not a folder",
  EPERM: "the system does not permit it",
  EROFS: "the file system is read-only",
};

const ACTIONS: Readonly<Record<string, string>> = {
  chmod: "set the permissions of",
  copyfile: "copy",
  link: "link",
  mkdir: "write to",
  mkdtemp: "write to",
  open: "open",
  read: "read",
  rename: "move",
  rm: "remove",
  rmdir: "remove",
  scandir: "list",
  symlink: "link",
  unlink: "remove",
  utime: "set the time of",
  write: "write",
};

export function causeOf(error: NodeJS.ErrnoException): string {
  const isHeld = isWindows && error.code === "EPERM";
  const cause = isHeld ? "another program has it open, or it is protected" : CAUSES[error.code ?? ""];
  return cause ? `${cause} (${error.code})` : error.message;
}

/** A temporary name means nothing to the user, so the path that it stood in for is given. */
function withoutTemporaryNames(path: string): string {
  return path
    .replace(/(?<=^|[\\/])\.([^\\/]*)\.paxc-\d+-\d+(?=$|[\\/])/g, "$1")
    .replace(/[\\/]\.paxc-staging(?=$|[\\/])/, "");
}

/** Whether the system refused something, such as a write to a full disk. That is no fault in paxc. */
export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return typeof (error as NodeJS.ErrnoException | undefined)?.syscall === "string";
}

/**
 * Rewords what `operation` throws to say what failed, where and why. The error keeps its code. `path` serves
 * where Node names no file, as when a write fails after the file was opened.
 */
export function explaining<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    if (!isSystemError(error) || !(error.code! in CAUSES)) throw error;
    const { dest } = error as { dest?: string };
    error.path ??= path;
    const places = [...new Set([error.path, dest ?? error.path].map(withoutTemporaryNames))];
    const action = dest !== undefined && places.length === 1 ? "replace" : ACTIONS[error.syscall!];
    error.message = `cannot ${action ?? "access"} ${places.join(" to ")}: ${causeOf(error)}`;
    throw error;
  }
}
