import { availableParallelism, homedir } from "node:os";
import { portable } from "./path.ts";

export function homeFolder(): string {
  return portable(homedir());
}

export function coreCount(): number {
  return availableParallelism();
}

export function isCi(): boolean {
  return !["", "0", "false"].includes(process.env["CI"]?.toLowerCase() ?? "");
}
