// Windows soon gives a process's id to another, and only PowerShell would tell when that one began. So a process
// that names itself in a record keeps a pipe open under its id and start, which the system closes however it ends.
import { closeSync, openSync } from "node:fs";
import { hasErrorCode } from "../errors.ts";

const pipeOf = (pid: number, start: number): string => `\\\\.\\pipe\\paxc-${pid}-${start}`;

let isShown = false;

export function showPresence(start: number): void {
  if (isShown) return;
  isShown = true;
  const { createServer } = process.getBuiltinModule("node:net");
  createServer((socket) => socket.destroy())
    // Another copy of this module in the same process has opened it.
    .on("error", () => {})
    .listen({ path: pipeOf(process.pid, start), exclusive: true })
    .unref();
}

/** Opening a pipe fails in other ways while its owner is busy or suspended. */
export function isPresent(pid: number, start: number): boolean {
  try {
    closeSync(openSync(pipeOf(pid, start), "r"));
    return true;
  } catch (error) {
    return !hasErrorCode(error, "ENOENT");
  }
}
