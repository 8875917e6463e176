import { ProjectError } from "@paxc/diagnostics";
import type { Declaration } from "@paxc/pax/language";
import { pathToFileURL } from "node:url";
import { type Connection, type Location, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { documentOf, pathOf, rangeOf } from "./positions.ts";
import { Projects, type Snapshot } from "./projects.ts";

/** An open document as the compiler reads it. Line ends are normalised, so positions match the editor's but offsets may not. */
export interface OpenDocument {
  readonly uri: string;
  readonly path: string;
  readonly document: TextDocument;
}

/** What the editor has open. */
export class Editor {
  readonly documents = new TextDocuments(TextDocument);
  readonly projects: Projects;
  readonly #open = new Map<string, OpenDocument>();

  constructor(connection: Connection, features: readonly string[]) {
    this.projects = new Projects((path) => this.#open.get(path)?.document.getText(), features);
    this.documents.onDidChangeContent(({ document }) => {
      const [uri, path] = [document.uri, pathOf(document.uri) ?? document.uri];
      this.#open.set(path, {
        uri,
        path,
        document: documentOf(
          document
            .getText()
            .replace(/\r\n?/g, "\n")
            .replace(/^\uFEFF/, " "),
        ),
      });
    });
    this.documents.onDidClose(({ document }) => this.#open.delete(pathOf(document.uri) ?? document.uri));
    this.documents.listen(connection);
  }

  get all(): OpenDocument[] {
    return [...this.#open.values()];
  }

  find(uri: string): OpenDocument | undefined {
    return this.all.find((open) => open.uri === uri);
  }

  /** The URI that the editor used, if it has the file open. */
  uriOf(path: string): string {
    return this.#open.get(path)?.uri ?? pathToFileURL(path).href;
  }

  locationOf({ input: { sources } }: Snapshot, { file, span }: Declaration): Location {
    return {
      uri: this.uriOf(sources.realPath(file)),
      range: rangeOf(documentOf(sources.read(file) ?? ""), span),
    };
  }

  /** Null if the document is in no crate that can be read; its diagnostics say why. */
  async inProject<Result>(
    uri: string,
    answer: (snapshot: Snapshot, file: string, open: OpenDocument) => Result,
  ): Promise<Result | null> {
    const folder = Projects.folderOf(pathOf(uri) ?? "/");
    if (!folder) return null;
    try {
      const snapshot = await this.projects.snapshotOf(folder);
      const open = this.find(uri);
      return open ? answer(snapshot, snapshot.input.sources.virtualPath(open.path), open) : null;
    } catch (error) {
      if (error instanceof ProjectError) return null;
      throw error;
    }
  }
}
