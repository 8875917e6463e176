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

/** Node names no file when a read or a write fails after the file was opened, as on a full disk. */
export function namingPath<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    (error as NodeJS.ErrnoException).path ??= path;
    throw error;
  }
}
