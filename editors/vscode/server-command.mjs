import { existsSync } from "node:fs";
import { join } from "node:path";

/** How to start the language server. The workspace's own paxc gives the diagnostics that its builds do. */
export function serverCommand(chosen, folders, platform = process.platform) {
  const isWindows = platform === "win32";
  const installed = folders
    .map((folder) => join(folder, "node_modules/.bin", isWindows ? "paxc.cmd" : "paxc"))
    .find((path) => existsSync(path));
  const command = chosen || installed || "paxc";
  if (!isWindows) return { command, args: ["lsp"] };
  if (command.endsWith(".js")) return { command: "node", args: [command, "lsp"] };
  // Package managers install a script for cmd.exe, which Node starts only through that shell. In quotes, a bare
  // name would leave the script unable to find its own folder.
  return {
    command: /^[\w.-]+$/.test(command) ? command : `"${command}"`,
    args: ["lsp"],
    options: { shell: true },
  };
}
