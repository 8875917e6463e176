import { PLATFORMS } from "@paxc/cargo";
import { ToolError } from "@paxc/diagnostics";
import { findToolchain } from "@paxc/toolchain";
import type { Location, Range, RemoteWindow, WorkspaceEdit } from "vscode-languageserver";
import type { Indexed } from "../names/index-workspace.ts";
import { documentOf, pathOf } from "../positions.ts";
import type { Edit } from "../rename/edits.ts";
import type { RustResolver } from "../rename/rust-edits.ts";
import type { Place } from "../workspace/workspace.ts";
import { covers, type CrateNodes, crateNodesOf, cratesJson } from "./project-json.ts";
import { Session, uriOf } from "./session.ts";
import { rustTexts } from "./stand-ins.ts";

/** Renames come in runs, and the process is slow to start but large to keep. */
const IDLE_MS = 5 * 60_000;

/** Starts rust-analyzer when it is first needed. It takes one question at a time. */
export class RustAnalyzer implements RustResolver {
  #running: { readonly crates: CrateNodes; readonly session: Session } | undefined;
  #shown: Indexed | undefined;
  #idle: NodeJS.Timeout | undefined;
  readonly #window: RemoteWindow;

  constructor(window: RemoteWindow) {
    this.#window = window;
  }

  async definitionsOf(indexed: Indexed, place: Place): Promise<Place[]> {
    const found = await this.#ask<Location | Location[] | null>(indexed, "definition", place);
    return [found ?? []].flat().map(({ uri, range }) => placeOf(indexed, uri, range));
  }

  async rename(indexed: Indexed, place: Place, newName: string): Promise<Edit[]> {
    const edit = await this.#ask<WorkspaceEdit | null>(indexed, "rename", place, { newName });
    const changes = Object.entries(edit?.changes ?? {});
    for (const change of edit?.documentChanges ?? [])
      if ("edits" in change) changes.push([change.textDocument.uri, change.edits]);
    return (
      changes
        .flatMap(([uri, edits]) =>
          edits.map(({ range, newText }) => ({ ...placeOf(indexed, uri, range), text: newText })),
        )
        // Those at the very end are in the stand-ins.
        .filter(({ path, span }) => span.start < (indexed.workspace.read(path)?.length ?? 0))
    );
  }

  stop(): void {
    this.#running?.session.stop();
    this.#running = this.#shown = undefined;
  }

  async #ask<Result>(indexed: Indexed, method: string, { path, span }: Place, more = {}): Promise<Result> {
    clearTimeout(this.#idle);
    // The first question takes the time. The editor is told only if it has declared that it shows progress.
    const progress = this.#shown === indexed ? undefined : await this.#window.createWorkDoneProgress();
    try {
      progress?.begin("Reading the workspace's Rust");
      if (this.#shown !== indexed) await this.#show(indexed);
      const position = documentOf(indexed.workspace.read(path) ?? "").positionAt(span.start);
      const parameters = { textDocument: { uri: uriOf(path) }, position, ...more };
      return await this.#running!.session.request<Result>(`textDocument/${method}`, parameters);
    } catch (error) {
      this.stop();
      throw error instanceof ToolError
        ? error
        : new ToolError(`rust-analyzer failed: ${(error as Error).message}`);
    } finally {
      progress?.done();
      this.#idle = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
  }

  async #show(indexed: Indexed): Promise<void> {
    const [crates, texts] = [crateNodesOf(indexed), rustTexts(indexed)];
    if (!this.#running || !covers(this.#running.crates, crates)) {
      this.stop();
      const toolchain = await findToolchain(indexed.workspace.root, PLATFORMS.web.triple);
      this.#running = { crates, session: new Session() };
      await this.#running.session.start(toolchain, cratesJson(crates));
    }
    await this.#running.session.show(texts);
    this.#shown = indexed;
  }
}

function placeOf({ workspace }: Indexed, uri: string, { start, end }: Range): Place {
  const path = pathOf(uri) ?? uri;
  const document = documentOf(workspace.read(path) ?? "");
  return { path, span: { start: document.offsetAt(start), end: document.offsetAt(end) } };
}
