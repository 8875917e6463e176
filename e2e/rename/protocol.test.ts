// What the server sends for a rename, by what the editor declares. Nothing here needs rust-analyzer.
import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { pathToFileURL } from "node:url";
import Protocol from "vscode-languageserver-protocol/node.js";
import { unpackCase } from "../cases/index.ts";
import { paxcBin } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

const project = scratchProject(
  { "tests/app.spec.ts": '// é\r\napp.getById("mark");\r\n' },
  { base: unpackCase({ name: "base", files: {} }, scratchFolder()) },
);
const [uri, testUri] = ["src/lib.pax", "tests/app.spec.ts"].map(
  (file) => pathToFileURL(project.path(file)).href,
);
const editAt = (line: number, character: number) => ({
  range: { start: { line, character }, end: { line, character: character + "mark".length } },
  newText: "spot",
});
afterAll(removeScratch);

async function withServer(capabilities: Protocol.ClientCapabilities, use: (ask, declared) => Promise<void>) {
  const server = execa(process.execPath, [paxcBin, "lsp"], { buffer: false, reject: false });
  const connection = Protocol.createProtocolConnection(server.stdout, server.stdin);
  connection.listen();
  try {
    const result = await connection.sendRequest(Protocol.InitializeRequest.type, {
      processId: null,
      rootUri: null,
      capabilities,
    });
    const textDocument = { uri, version: 7, languageId: "pax", text: "<Group/>\r\n<Group id=mark/>" };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const ask = (method: string, character: number) =>
      connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri },
        position: { line: 1, character },
        newName: "spot",
      });
    await use(ask, result.capabilities.renameProvider);
  } finally {
    connection.dispose();
    server.kill();
    await server;
  }
}

test("an editor that declares nothing gets plain changes", () =>
  withServer({}, async (ask, declared) => {
    expect(declared).toBe(true);
    expect(await ask("rename", 11)).toEqual({
      changes: { [uri]: [editAt(1, 10)], [testUri]: [editAt(1, 13)] },
    });
  }));

test("an editor that declares them gets a preparation, and edits with versions", () =>
  withServer(
    {
      textDocument: { rename: { prepareSupport: true } },
      workspace: { workspaceEdit: { documentChanges: true } },
    },
    async (ask, declared) => {
      expect(declared).toEqual({ prepareProvider: true });
      expect(await ask("prepareRename", 11)).toEqual({ range: editAt(1, 10).range, placeholder: "mark" });
      await expect(ask("prepareRename", 2)).rejects.toThrow("declared in the downloaded crate `pax-std`");
      await expect(ask("prepareRename", 8)).rejects.toThrow("Only the types, properties");
      expect(await ask("rename", 11)).toEqual({
        documentChanges: [
          { textDocument: { uri, version: 7 }, edits: [editAt(1, 10)] },
          { textDocument: { uri: testUri, version: null }, edits: [editAt(1, 13)] },
        ],
      });
    },
  ));
