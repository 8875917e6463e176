import { homedir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { statIfPresent } from "./files.ts";

/** `directory`, then each folder above it. */
export function ancestorsOf(directory: string): string[] {
  const parent = dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestorsOf(parent)];
}

export function cargoHome(): string {
  return resolve(process.env["CARGO_HOME"] || join(homedir(), ".cargo"));
}

export function rustupHome(): string {
  return resolve(process.env["RUSTUP_HOME"] || join(homedir(), ".rustup"));
}

/** Every executable of that name on PATH, then in cargo's own folder, which a new install has yet to put there. */
export function findExecutables(name: string): string[] {
  const folders = [...(process.env["PATH"] ?? "").split(delimiter).filter(Boolean), join(cargoHome(), "bin")];
  return [...new Set(folders.map((folder) => resolve(folder, name)))].filter(isExecutable);
}

export function isExecutable(path: string): boolean {
  try {
    const stats = statIfPresent(path);
    return stats !== undefined && stats.isFile() && (stats.mode & 0o111) !== 0;
  } catch {
    // PATH may name folders that this user cannot enter.
    return false;
  }
}
