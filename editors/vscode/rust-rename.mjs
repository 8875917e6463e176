// In a Rust file, rust-analyzer offers to rename a component's names too, and would leave the templates behind.
// VS Code asks the newest provider first, and goes on to the next after a refusal.
import { commands, Disposable, languages, window, WorkspaceEdit } from "vscode";

export const RUST = { language: "rust", scheme: "file" };

/** The command `pax.rename`, which F2 runs in Rust. It asks paxc first, which declines what no template can use. */
export function renameFirstInRust(client) {
  const provider = providerOf(client);
  let registration = languages.registerRenameProvider(RUST, provider);
  const command = commands.registerCommand("pax.rename", () => {
    registration.dispose();
    registration = languages.registerRenameProvider(RUST, provider);
    return commands.executeCommand("editor.action.rename");
  });
  commands.executeCommand("setContext", "pax.canRename", true);
  return Disposable.from(command, { dispose: () => registration.dispose() });
}

function providerOf(client) {
  const [toServer, fromServer] = [client.code2ProtocolConverter, client.protocol2CodeConverter];
  const ask = (method, document, position, token, more = {}) =>
    client.sendRequest(
      method,
      { ...toServer.asTextDocumentPositionParams(document, position), ...more },
      token,
    );
  return {
    async prepareRename(document, position, token) {
      const found = await ask("textDocument/prepareRename", document, position, token).catch((error) => {
        if (!token.isCancellationRequested)
          window.showWarningMessage(`Templates will not be updated. ${error.message}`);
      });
      return found ? { range: fromServer.asRange(found.range), placeholder: found.placeholder } : undefined;
    },
    async provideRenameEdits(document, position, newName, token) {
      try {
        const edit = await ask("textDocument/rename", document, position, token, { newName });
        return await fromServer.asWorkspaceEdit(edit, token);
      } catch (error) {
        if (!token.isCancellationRequested) window.showErrorMessage(error.message);
        // An empty edit is an answer, so that no other provider makes half of the rename.
        return new WorkspaceEdit();
      }
    },
  };
}
