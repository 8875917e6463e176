import { existsSync } from "node:fs";
import { join } from "node:path";
import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client;

/** The workspace's own paxc gives the diagnostics that its builds do. */
function serverOptions() {
  const chosen = workspace.getConfiguration("pax").get("paxcPath");
  const installed = (workspace.workspaceFolders ?? [])
    .map(({ uri }) => join(uri.fsPath, "node_modules/.bin/paxc"))
    .find((path) => existsSync(path));
  return { command: chosen || installed || "paxc", args: ["lsp"] };
}

export function activate() {
  client = new LanguageClient("pax", "Pax", serverOptions(), {
    documentSelector: [{ language: "pax" }, { language: "rust", scheme: "file" }],
  });
  // Rust files keep rust-analyzer as their one formatter.
  const formatting = client.getFeature("textDocument/formatting");
  formatting.initialize = () =>
    formatting.register({ id: "pax", registerOptions: { documentSelector: [{ language: "pax" }] } });
  return client.start();
}

export function deactivate() {
  return client?.stop();
}
