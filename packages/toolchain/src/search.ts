import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { isExecutable } from "@paxc/system";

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
