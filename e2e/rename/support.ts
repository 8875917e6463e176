import { readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type Protocol from "vscode-languageserver-protocol";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LanguageClient } from "../editor/client.ts";
import { type Files, scratchProject, type ScratchProject } from "../support/projects.ts";

export function releasedWorkspace(files: Files = {}): ScratchProject {
  const base = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
  return scratchProject(files, { base, name: "acme" });
}

/** An editor that has only the file of each request open. */
export class Renamer {
  readonly client: LanguageClient;
  readonly #directory: string;

  private constructor(client: LanguageClient, directory: string) {
    this.client = client;
    this.#directory = directory;
  }

  static async start(directory: string): Promise<Renamer> {
    return new Renamer(await LanguageClient.start(directory), directory);
  }

  /** `where` is an offset, or the text that starts there. */
  async ask<Result>(method: string, file: string, where: number | string, more = {}): Promise<Result> {
    const { textDocument } = await this.client.type(file);
    const document = documentAt(textDocument.uri);
    const offset = typeof where === "number" ? where : document.getText().indexOf(where);
    const parameters = { textDocument, position: document.positionAt(offset), ...more };
    try {
      return await this.client.connection.sendRequest(`textDocument/${method}`, parameters);
    } finally {
      await this.client.close(file);
    }
  }

  async editsFor(file: string, where: number | string, newName: string) {
    return (await this.ask<Protocol.WorkspaceEdit>("rename", file, where, { newName })).changes!;
  }

  /** Renames and saves. Gives the files that changed. */
  async rename(file: string, where: number | string, newName: string): Promise<string[]> {
    const changes = await this.editsFor(file, where, newName);
    save(changes);
    return Object.keys(changes)
      .map((uri) => this.fileOf(uri))
      .sort();
  }

  fileOf(uri: string): string {
    return relative(this.#directory, fileURLToPath(uri));
  }
}

export function documentAt(uri: string): TextDocument {
  return TextDocument.create(uri, "", 0, readFileSync(new URL(uri), "utf8"));
}

export function save(changes: Record<string, Protocol.TextEdit[]>): void {
  for (const [uri, edits] of Object.entries(changes))
    writeFileSync(new URL(uri), TextDocument.applyEdits(documentAt(uri), edits));
}
