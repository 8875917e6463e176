import { ToolError } from "@paxc/diagnostics";
import { availableParallelism, homedir } from "node:os";

export function homeFolder(): string {
  return homedir();
}

export function coreCount(): number {
  return availableParallelism();
}

/** For whatever starts a tool. Formatting, scaffolding and explaining need none, and work anywhere. */
export function requireSupportedSystem(platform: NodeJS.Platform = process.platform): void {
  if (platform !== "win32") return;
  throw new ToolError("Windows is not supported yet; run paxc under WSL, or on Linux or macOS");
}

export function isCi(): boolean {
  return !["", "0", "false"].includes(process.env["CI"]?.toLowerCase() ?? "");
}
