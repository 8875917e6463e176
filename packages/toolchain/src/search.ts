import { homedir } from "node:os";
import { join, resolve } from "@paxc/system/path";
import { findPrograms } from "@paxc/system";

export function cargoHome(): string {
  return resolve(process.env["CARGO_HOME"] || join(homedir(), ".cargo"));
}

export function rustupHome(): string {
  return resolve(process.env["RUSTUP_HOME"] || join(homedir(), ".rustup"));
}

/** Every executable of that name on PATH, then in cargo's own folder, which a new install has yet to put there. */
export function findExecutables(name: string): string[] {
  return findPrograms(name, [join(cargoHome(), "bin")]);
}
