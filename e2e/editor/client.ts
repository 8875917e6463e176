import { execa } from "execa";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Protocol from "vscode-languageserver-protocol/node.js";
import { paxcBin } from "../support/paxc.ts";

/** Where the cursor stands in a text that is given to {@link LanguageClient.type}. */
export const CURSOR = "‸";

export interface Typed {
  readonly textDocument: { uri: string };
  readonly position: Protocol.Position;
  /** Those that the server published for this version of the text. */
  readonly diagnostics: Protocol.Diagnostic[];
}

/** An editor's side of `paxc lsp`. Nothing that it types is saved. */
const CAPABILITIES: Protocol.ClientCapabilities = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

export class LanguageClient {
  readonly connection: Protocol.ProtocolConnection;
  /** The latest for each document, open or not. */
  readonly diagnostics = new Map<string, Protocol.Diagnostic[]>();
  readonly #directory: string;
  readonly #server = execa(process.execPath, [paxcBin, "lsp", "--stdio"], {
    buffer: false,
    reject: false,
    stderr: "inherit",
  });
  readonly #opened = new Set<string>();
  readonly #awaited = new Map<number | undefined, () => void>();
  #version = 0;

  private constructor(directory: string) {
    this.#directory = directory;
    this.connection = Protocol.createProtocolConnection(this.#server.stdout, this.#server.stdin);
    this.connection.onNotification(Protocol.PublishDiagnosticsNotification.type, (published) => {
      this.diagnostics.set(published.uri, published.diagnostics);
      this.#awaited.get(published.version)?.();
    });
    this.connection.listen();
  }

  static async start(directory: string): Promise<LanguageClient> {
    const client = new LanguageClient(directory);
    const parameters = { processId: process.pid, rootUri: client.uriOf("."), capabilities: CAPABILITIES };
    await client.connection.sendRequest(Protocol.InitializeRequest.type, parameters);
    await client.connection.sendNotification(Protocol.InitializedNotification.type, {});
    return client;
  }

  uriOf(file: string): string {
    return pathToFileURL(join(this.#directory, file)).href;
  }

  /** Opens a file, or replaces its text, and waits for its diagnostics. */
  async type(file: string, marked = readFileSync(join(this.#directory, file), "utf8")): Promise<Typed> {
    const [uri, text, version] = [this.uriOf(file), marked.replace(CURSOR, ""), ++this.#version];
    const published = new Promise<void>((resolve) => this.#awaited.set(version, resolve));
    if (this.#opened.has(uri)) {
      const change = { textDocument: { uri, version }, contentChanges: [{ text }] };
      await this.connection.sendNotification(Protocol.DidChangeTextDocumentNotification.type, change);
    } else {
      const textDocument = { uri, version, text, languageId: file.endsWith(".rs") ? "rust" : "pax" };
      await this.connection.sendNotification(Protocol.DidOpenTextDocumentNotification.type, { textDocument });
    }
    this.#opened.add(uri);
    await published;
    const lines = marked.split(CURSOR)[0]!.split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    return { textDocument: { uri }, position, diagnostics: this.diagnostics.get(uri)! };
  }

  async close(file: string): Promise<void> {
    const textDocument = { uri: this.uriOf(file) };
    if (this.#opened.delete(textDocument.uri))
      await this.connection.sendNotification(Protocol.DidCloseTextDocumentNotification.type, {
        textDocument,
      });
  }

  async complete({ textDocument, position }: Typed): Promise<Protocol.CompletionItem[]> {
    const items = await this.connection.sendRequest(Protocol.CompletionRequest.type, {
      textDocument,
      position,
    });
    return items as Protocol.CompletionItem[];
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number | undefined> {
    await this.connection.sendRequest(Protocol.ShutdownRequest.type);
    await this.connection.sendNotification(Protocol.ExitNotification.type);
    const { exitCode } = await this.#server;
    this.connection.dispose();
    return exitCode;
  }
}
