import { ToolError } from "@paxc/diagnostics";
import { run, type RunOptions } from "@paxc/system";
import { findRustAnalyzer, type Toolchain } from "@paxc/toolchain";
import { pathToFileURL } from "node:url";
import * as Protocol from "vscode-languageserver/node.js";
import { sysrootJson } from "./project-json.ts";

const ANSWER_MS = 5 * 60_000;
const SETTINGS = {
  cachePriming: { enable: false },
  cargo: { buildScripts: { enable: false } },
  checkOnSave: false,
  diagnostics: { enable: false },
  procMacro: { enable: false, attributes: { enable: false } },
};

export const uriOf = (path: string): string => pathToFileURL(path).href;

/** One rust-analyzer process, for one graph of crates. It is told the text of each of the user's files. */
export class Session {
  readonly #stop = new AbortController();
  readonly #texts = new Map<string, string>();
  #connection!: Protocol.MessageConnection;
  /** Rejects once the process has ended. */
  #ended!: Promise<never>;
  #version = 0;

  async start(toolchain: Toolchain, crates: readonly object[]): Promise<void> {
    const { program, library } = await findRustAnalyzer(toolchain);
    const env = { CARGO_NET_OFFLINE: "true", RUSTUP_AUTO_INSTALL: "0" };
    const connected = new Promise<Protocol.MessageConnection>((resolve) => {
      const connect: RunOptions["connect"] = (output, input) =>
        resolve(Protocol.createMessageConnection(output, input));
      this.#ended = run(program, [], { connect, cwd: library, env, signal: this.#stop.signal }).then(
        ({ stderr }) => {
          throw new ToolError(`rust-analyzer ended early: ${stderr.trim().split("\n").slice(-3).join(" ")}`);
        },
      );
    });
    this.#ended.catch(() => this.#connection?.dispose());
    const connection = (this.#connection = await this.#awaiting(connected));
    const loaded = new Promise<void>((resolve) =>
      connection.onNotification("experimental/serverStatus", ({ quiescent }: { quiescent: boolean }) => {
        if (quiescent) resolve();
      }),
    );
    connection.listen();
    const project = { ...sysrootJson(toolchain.sysroot, library), crates };
    await this.request("initialize", {
      processId: process.pid,
      rootUri: uriOf(library),
      capabilities: { experimental: { serverStatusNotification: true } },
      initializationOptions: { ...SETTINGS, linkedProjects: [project] },
    });
    await connection.sendNotification("initialized", {});
    await this.#awaiting(loaded);
  }

  async show(texts: ReadonlyMap<string, string>): Promise<void> {
    // A file that is gone must stop declaring things.
    const gone = [...this.#texts.keys()].map((path) => [path, ""] as const);
    for (const [path, text] of new Map([...gone, ...texts])) {
      if (this.#texts.get(path) === text) continue;
      const textDocument = { uri: uriOf(path), version: ++this.#version };
      await this.#awaiting(
        this.#texts.has(path)
          ? this.#connection.sendNotification("textDocument/didChange", {
              textDocument,
              contentChanges: [{ text }],
            })
          : this.#connection.sendNotification("textDocument/didOpen", {
              textDocument: { ...textDocument, languageId: "rust", text },
            }),
      );
      this.#texts.set(path, text);
    }
  }

  async request<Result>(method: string, parameters: object, retries = 20): Promise<Result> {
    try {
      return await this.#awaiting(this.#connection.sendRequest<Result>(method, parameters));
    } catch (error) {
      if (!(error instanceof Protocol.ResponseError)) throw error;
      // It drops a request that overlaps its own handling of a change.
      if (error.code !== Protocol.LSPErrorCodes.ContentModified || retries === 0)
        throw new ToolError(`rust-analyzer failed: ${error.message}`);
      return this.request(method, parameters, retries - 1);
    }
  }

  stop(): void {
    this.#stop.abort();
  }

  #awaiting<Result>(work: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(
        () => reject(new ToolError("rust-analyzer gave no answer in five minutes")),
        ANSWER_MS,
      );
    });
    return Promise.race([this.#ended, work, late]).finally(() => clearTimeout(timer));
  }
}
