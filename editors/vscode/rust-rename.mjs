// In a Rust file, rust-analyzer offers to rename a component's names too, and would leave the templates behind.
// VS Code asks the newest provider first, and goes on to the next after a refusal.
import { Disposable, languages, window, WorkspaceEdit } from "vscode";

export const RUST = { language: "rust", scheme: "file" };

/** Makes paxc the first to be asked. It declines the names that no template can use. */
export function renameFirstInRust(client) {
  const provider = providerOf(client);
  let registration = languages.registerRenameProvider(RUST, provider);
  // Another extension may register at any time, but every rename starts by placing the cursor.
  const renew = (editor) => {
    if (editor?.document.languageId !== RUST.language) return;
    registration.dispose();
    registration = languages.registerRenameProvider(RUST, provider);
  };
  return Disposable.from(
    window.onDidChangeActiveTextEditor(renew),
    window.onDidChangeTextEditorSelection(({ textEditor }) => renew(textEditor)),
    { dispose: () => registration.dispose() },
  );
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
