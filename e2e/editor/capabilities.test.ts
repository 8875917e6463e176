// The server beside clients that declare little, or that do not do what they declared.
import { afterAll, afterEach, expect, test } from "@jest/globals";
import { execa } from "execa";
import { pathToFileURL } from "node:url";
import Protocol from "vscode-languageserver-protocol/node.js";
import { unpackCase } from "../cases/index.ts";
import { paxcBin } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";

const TEXT = '<Badge lable={title} @click=self.missing/>\n<Text text={count} text="a"/>';
const folder = unpackCase({ name: "base", files: {} }, scratchFolder());
const textDocument = { uri: pathToFileURL(`${folder}/src/lib.pax`).href };
const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };

const stops: (() => Promise<unknown>)[] = [];
afterEach(() => Promise.all(stops.splice(0).map((stop) => stop())));
afterAll(removeScratch);

async function start(capabilities: Protocol.ClientCapabilities, ...options: string[]) {
  const server = execa(process.execPath, [paxcBin, "lsp", ...options], { buffer: false, reject: false });
  const connection = Protocol.createProtocolConnection(server.stdout, server.stdin);
  stops.push(() => (connection.dispose(), server.kill(), server));
  const refusal = new Promise<void>((resolve) =>
    connection.onRequest(Protocol.RegistrationRequest.type, () => {
      resolve();
      throw new Error("refused");
    }),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
  await connection.sendNotification("initialized", {});
  return {
    ...{ server, refusal },
    ask: <Result>(method: string, more = {}) =>
      connection.sendRequest<Result>(`textDocument/${method}`, { textDocument, ...more }),
    /** Gives the document's diagnostics. */
    open: (text: string, uri = textDocument.uri) =>
      new Promise<Protocol.Diagnostic[]>((resolve) => {
        connection.onNotification(Protocol.PublishDiagnosticsNotification.type, (published) => {
          if (published.uri === uri) resolve(published.diagnostics);
        });
        const textDocument = { uri, text, languageId: "pax", version: 1 };
        void connection.sendNotification("textDocument/didOpen", { textDocument });
      }),
  };
}

test("a client that declares nothing gets only what the protocol's first version has", async () => {
  const { open, ask } = await start({});
  const diagnostics = await open(TEXT);
  expect(diagnostics.map(({ code }) => code)).toContain("unknown-handler");
  expect(diagnostics.filter((it) => it.relatedInformation)).toEqual([]);
  expect(await ask("hover", { position: { line: 0, character: 2 } })).toMatchObject({
    contents: { kind: "plaintext", value: expect.not.stringContaining("```") },
  });
  expect(await ask("codeAction", { range, context: { diagnostics } })).toEqual([]);
  expect(await ask("documentSymbol")).toMatchObject([{ location: {} }, { location: {} }]);
  const position = { line: 0, character: TEXT.indexOf("click") };
  const events = await ask<Protocol.CompletionItem[]>("completion", { position });
  expect(new Set(events.map(({ kind }) => kind! <= Protocol.CompletionItemKind.Reference))).toEqual(
    new Set([true]),
  );
});

test("related places and quick fixes go to a client that declares them, and fixes only if it asks for their kind", async () => {
  const { open, ask } = await start({
    textDocument: {
      publishDiagnostics: { relatedInformation: true },
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    },
  });
  const diagnostics = await open(TEXT);
  expect(diagnostics.filter((it) => it.relatedInformation)).not.toEqual([]);
  const actions = (only: string[]) => ask("codeAction", { range, context: { diagnostics, only } });
  expect(await actions(["quickfix"])).not.toEqual([]);
  expect(await actions(["source.organizeImports"])).toEqual([]);
});

test("the server outlives a refusal to watch files", async () => {
  const { open, refusal } = await start({
    workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  });
  await refusal;
  expect(await open(TEXT)).not.toEqual([]);
});

test("a file on another host is checked for its syntax", async () => {
  const { open } = await start({});
  expect(await open("<Group>", "file://server/share/a.pax")).toHaveLength(1);
});

test.each([
  ["one argument", (id: number) => [`--clientProcessId=${id}`]],
  ["two arguments", (id: number) => ["--clientProcessId", String(id)]],
])(
  "the server ends with the process that --clientProcessId names, in %s",
  async (_, optionFor) => {
    const editor = execa(process.execPath, ["-e", "process.stdin.resume()"], { reject: false });
    const { server } = await start({}, ...optionFor(editor.pid!));
    editor.stdin.end();
    expect((await server).exitCode).toBe(1);
  },
  60_000,
);
