import { homedir } from "node:os";
import { join } from "../path.ts";

/** Where Windows has programs keep a user's data. A task runner may have hidden the variables. */
export function appData(kind: "Local" | "Roaming"): string {
  return join(process.env[kind === "Local" ? "LOCALAPPDATA" : "APPDATA"] || join(homedir(), "AppData", kind));
}

/** A program of Windows' own. By its name alone, one in the current folder would be found first. */
export function systemProgram(name: string): string {
  return join(process.env["SystemRoot"] || "C:/Windows", "System32", `${name}.exe`);
}
