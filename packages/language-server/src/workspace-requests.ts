// The requests that read the whole workspace. None of that work is done for a keystroke.
import { ProjectError, ToolError } from "@paxc/diagnostics";
import { relative } from "@paxc/system/path";
import * as Protocol from "vscode-languageserver";
import type { Client } from "./client.ts";
import type { Editor } from "./editor.ts";
import { documentOf, rangeOf } from "./positions.ts";
import { referencesAt } from "./references.ts";
import { type Edit, editsByFile } from "./rename/edits.ts";
import { Refusal } from "./rename/refusal.ts";
import { prepareRename, rename } from "./rename/rename.ts";
import { RustAnalyzer } from "./rust-analyzer/rust-analyzer.ts";
import { cursorAt, mentionUnder } from "./workspace/cursor.ts";
import type { Place, Workspace } from "./workspace/workspace.ts";

export function handleWorkspaceRequests(
  connection: Protocol.Connection,
  editor: Editor,
  client: Client,
): void {
  const rust = new RustAnalyzer(connection.window);
  let last: Promise<unknown> = Promise.resolve();
  /** Renames share one rust-analyzer, so each waits for the one before. */
  const inTurn = <Result>(work: () => Promise<Result>) =>
    (last = last.then(work).catch(asResponse)) as Promise<Result>;
  const rangeIn = (workspace: Workspace, { path, span }: Place) =>
    rangeOf(documentOf(workspace.read(path) ?? ""), span);

  connection.onReferences(async (request) => {
    const cursor = await cursorAt(editor, request).catch(unlessProjectError);
    if (!cursor) return null;
    const { declaration, uses } = referencesAt(cursor.indexed, cursor.path, cursor.span.start);
    const places =
      request.context.includeDeclaration && declaration && uses.length > 0 ? [declaration, ...uses] : uses;
    return places.map((place) => ({
      uri: editor.uriOf(place.path),
      range: rangeIn(cursor.indexed.workspace, place),
    }));
  });

  // Null leaves a name that Pax has nothing to do with to the editor's own rust-analyzer.
  connection.onPrepareRename((request) =>
    inTurn(async () => {
      const cursor = await cursorAt(editor, request);
      const found = cursor && (await mentionUnder(cursor, rust));
      if (!found) return null;
      prepareRename(cursor.indexed, found.mention);
      return { range: rangeIn(cursor.indexed.workspace, found.place), placeholder: found.mention.text };
    }),
  );

  connection.onRenameRequest((request, token) =>
    inTurn(async () => {
      const cursor = token.isCancellationRequested ? undefined : await cursorAt(editor, request);
      const found = cursor && (await mentionUnder(cursor, rust));
      if (!found) return null;
      const { workspace } = cursor.indexed;
      const edits = await rename(cursor.indexed, found.mention, request.newName, rust);
      const stale = workspace.staleFile();
      if (stale)
        throw new Refusal(`${relative(workspace.root, stale)} changed during the rename. Try again.`);
      return workspaceEditOf(workspace, edits);
    }),
  );

  function workspaceEditOf(workspace: Workspace, all: readonly Edit[]): Protocol.WorkspaceEdit {
    const changes = [...editsByFile(all)].map(([path, edits]) => {
      const uri = editor.uriOf(path);
      return {
        textDocument: { uri, version: editor.documents.get(uri)?.version ?? null },
        edits: edits.map((edit) => ({ range: rangeIn(workspace, edit), newText: edit.text })),
      };
    });
    return client.takesVersionedEdits
      ? { documentChanges: changes }
      : { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }
}

function asResponse(error: Error): Protocol.ResponseError {
  const remedy = error instanceof ToolError && error.remedy ? ` Run \`${error.remedy}\`.` : "";
  const message =
    error instanceof Refusal ? error.message : `Nothing was renamed: ${error.message}.${remedy}`;
  return new Protocol.ResponseError(Protocol.LSPErrorCodes.RequestFailed, message);
}

/** The document's diagnostics say what is wrong. */
function unlessProjectError(error: unknown): undefined {
  if (!(error instanceof ProjectError)) throw error;
}
