import { entryOf } from "@paxc/rust";
import { distinct, type Diagnostic, type Place, ProjectError } from "@paxc/diagnostics";
import { parse } from "@paxc/syntax";
import { readIfPresent } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import * as Protocol from "vscode-languageserver";
import type { Client } from "./client.ts";
import type { Editor, OpenDocument } from "./editor.ts";
import { documentOf, rangeOfPlace } from "./positions.ts";
import { Projects } from "./projects.ts";
import { templatesOf } from "./templates.ts";

/** Locates and reads the files that a crate's diagnostics name. */
interface Files {
  realPath(path: string): string;
  read(path: string): string | undefined;
}

type ByUri = Map<string, Protocol.Diagnostic[]>;

/** Checks each crate that has an open document after every edit, and tells the editor what has changed. */
export class DiagnosticPublisher {
  readonly #connection: Protocol.Connection;
  readonly #editor: Editor;
  readonly #client: Client;
  /** By crate, so that an edit is answered before the other crates are checked again. */
  readonly #byUnit = new Map<string, ByUri>();
  readonly #published = new Map<string, string>();
  readonly #pending = new Set<string>();
  readonly #edited = new Set<string>();
  #isRunning = false;
  #lastFailure = "";

  constructor(connection: Protocol.Connection, editor: Editor, client: Client) {
    this.#client = client;
    this.#connection = connection;
    this.#editor = editor;
  }

  /** A library's edit can affect any crate, so all are checked again, starting with that of `uri`. */
  refresh(uri?: string): void {
    const open = this.#editor.all.toSorted((a, b) => Number(b.uri === uri) - Number(a.uri === uri));
    const units = [...open.map(checkUnitOf), ...this.#pending, ...this.#byUnit.keys()];
    this.#pending.clear();
    for (const unit of units) this.#pending.add(unit);
    if (uri) this.#edited.add(uri);
    if (!this.#isRunning) void this.#run();
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    // Yielding lets edits that have already arrived be applied before the next check.
    for (await yieldToEventLoop(); this.#pending.size > 0; await yieldToEventLoop()) {
      const [unit] = this.#pending;
      this.#pending.delete(unit!);
      const open = this.#editor.all.filter((it) => checkUnitOf(it) === unit);
      const versions = new Map(open.map(({ uri }) => [uri, this.#editor.documents.get(uri)?.version]));
      if (open.length === 0) this.#byUnit.delete(unit!);
      else this.#byUnit.set(unit!, await this.#check(unit!, open));
      if (!this.#pending.has(unit!)) this.#publish(versions);
    }
    this.#isRunning = false;
  }

  async #check(folder: string, open: readonly OpenDocument[]): Promise<ByUri> {
    const found: ByUri = new Map();
    const add = (diagnostics: readonly Diagnostic[], files: Files) => {
      const locate = (place: Place) => ({
        uri: this.#editor.uriOf(files.realPath(place.file)),
        range: rangeOfPlace(documentOf(files.read(place.file) ?? ""), place),
      });
      for (const diagnostic of diagnostics) {
        const { uri, range } = locate(diagnostic);
        const related = this.#client.takesRelatedPlaces ? diagnostic.related : undefined;
        const relatedInformation = related?.map((it) => ({
          location: locate(it),
          message: it.message,
        }));
        entryOf(found, uri, () => []).push({
          ...toProtocolDiagnostic(diagnostic),
          range,
          relatedInformation,
        });
      }
    };

    let checked: readonly string[] = [];
    try {
      const snapshot = folder === open[0]!.uri ? undefined : await this.#editor.projects.snapshotOf(folder);
      if (snapshot) add(snapshot.diagnostics(), snapshot.input.sources);
      if (snapshot) checked = templatesOf(snapshot).map(({ file }) => snapshot.input.sources.realPath(file));
    } catch (error) {
      const realPath = (path: string) => resolve(folder, path);
      // The editor may send us any Rust file.
      const isPax =
        error instanceof ProjectError && !error.diagnostics.some(({ code }) => code === "not-a-pax-project");
      if (isPax)
        add(error.diagnostics, { realPath, read: (path) => readIfPresent(realPath(path))?.toString() });
      else if (!(error instanceof ProjectError)) this.#showError(error as Error);
    }
    // A template that no component uses is still checked for syntax errors.
    for (const { path, document } of open.filter(
      ({ path }) => !/\.(?:rs|toml)$/.test(path) && !checked.includes(path),
    )) {
      const { diagnostics } = parse({ path, text: document.getText() });
      add(diagnostics, { realPath: (it) => it, read: () => document.getText() });
    }
    return found;
  }

  #publish(versions: ReadonlyMap<string, number | undefined>): void {
    const crates = [...this.#byUnit.values()];
    for (const uri of new Set([
      ...versions.keys(),
      ...this.#published.keys(),
      ...crates.flatMap((it) => [...it.keys()]),
    ])) {
      // An app and its library both report on the library's files.
      const diagnostics = distinct(crates.flatMap((it) => it.get(uri) ?? []));
      const text = JSON.stringify(diagnostics);
      const wasEdited = versions.has(uri) && this.#edited.delete(uri);
      if (!wasEdited && text === (this.#published.get(uri) ?? "[]")) continue;
      this.#published.set(uri, text);
      void this.#connection.sendDiagnostics({ uri, diagnostics, version: versions.get(uri) });
    }
  }

  /** Shows an error once, since every keystroke raises it again. */
  #showError({ message }: Error): void {
    if (message !== this.#lastFailure) this.#connection.window.showErrorMessage(`paxc: ${message}`);
    this.#lastFailure = message;
  }
}

const yieldToEventLoop = () => new Promise((resolve) => setImmediate(resolve));

/** What is checked together: the document's crate, by its folder, or a document in no crate, by its URI. */
function checkUnitOf({ uri, path }: OpenDocument): string {
  return (uri.startsWith("file:") ? Projects.folderOf(path) : undefined) ?? uri;
}

export function toProtocolDiagnostic({
  severity,
  code,
  message,
  hint,
}: Diagnostic): Omit<Protocol.Diagnostic, "range"> {
  const level =
    severity === "error" ? Protocol.DiagnosticSeverity.Error : Protocol.DiagnosticSeverity.Warning;
  return { source: "paxc", code, severity: level, message: hint ? `${message}\n${hint}` : message };
}
