import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { serverCommand } from "./server-command.mjs";

let client;

function serverOptions() {
  const chosen = workspace.getConfiguration("pax").get("paxcPath");
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return serverCommand(chosen, folders);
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
