// Starts the language server as the extension does, opens a template with a mistake, and prints the answers.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import Protocol from "vscode-languageserver-protocol/node.js";
import { serverCommand } from "../../../editors/vscode/server-command.mjs";

const [workspace, file] = process.argv.slice(2) as [string, string];
const { command, args, options } = serverCommand("", [workspace]);
const server = spawn(command, args, { ...options, stdio: ["pipe", "pipe", "inherit"] });
const connection = Protocol.createProtocolConnection(server.stdout, server.stdin);
connection.listen();

// As VS Code spells it.
const uri = pathToFileURL(resolve(file)).href.replace(/([A-Z]):/, (_, drive) => `${drive.toLowerCase()}%3A`);
const text = `<Label text={self.totl}/>\r\n${readFileSync(file, "utf8")}`;
const published = new Promise<Protocol.PublishDiagnosticsParams>((resolve) =>
  connection.onNotification(Protocol.PublishDiagnosticsNotification.type, (it) => {
    if (it.uri === uri && it.diagnostics.length > 0) resolve(it);
  }),
);
await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
await connection.sendNotification("initialized", {});
await connection.sendNotification("textDocument/didOpen", {
  textDocument: { uri, languageId: "pax", version: 1, text },
});
const { diagnostics } = await published;
const position = { line: 0, character: 3 };
const definition = await connection.sendRequest("textDocument/definition", {
  textDocument: { uri },
  position,
});
console.log(JSON.stringify({ diagnostics, definition }));
await connection.sendRequest("shutdown");
await connection.sendNotification("exit");
await once(server, "exit");
