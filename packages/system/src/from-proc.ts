import { isWindows } from "./windows/is-windows.ts";

/** Reads something of Linux's /proc. Gives undefined on a system that lacks it. */
export function fromProc(read: () => string): string | undefined {
  try {
    return isWindows ? undefined : read();
  } catch {
    return undefined;
  }
}
