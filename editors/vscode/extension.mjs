import { workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { renameFirstInRust, RUST } from "./rust-rename.mjs";
import { serverCommand } from "./server-command.mjs";

const PAX = { language: "pax" };

let client;

function serverOptions() {
  const chosen = workspace.getConfiguration("pax").get("paxcPath");
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return serverCommand(chosen, folders);
}

function limitToPax(method, options = {}) {
  const feature = client.getFeature(method);
  feature.initialize = () =>
    feature.register({ id: "pax", registerOptions: { ...options, documentSelector: [PAX] } });
}

export async function activate({ subscriptions }) {
  client = new LanguageClient("pax", "Pax", serverOptions(), { documentSelector: [PAX, RUST] });
  // Rust files keep rust-analyzer as their one formatter, and get a rename that can share them with it.
  limitToPax("textDocument/formatting");
  limitToPax("textDocument/rename", { prepareProvider: true });
  await client.start();
  if (client.initializeResult.capabilities.renameProvider) subscriptions.push(renameFirstInRust(client));
}

export function deactivate() {
  return client?.stop();
}
