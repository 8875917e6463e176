import { afterAll, expect, test } from "@jest/globals";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Client } from "../src/client.ts";
import { Editor } from "../src/editor.ts";
import { DiagnosticPublisher } from "../src/publisher.ts";
import { snapshotOf, TEMPLATE } from "./project.ts";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "paxc-editor-")));
mkdirSync(join(folder, "src"));
writeFileSync(join(folder, "Cargo.toml"), "");
afterAll(() => rmSync(folder, { recursive: true }));

const URI = pathToFileURL(join(folder, TEMPLATE)).href;

/** The real editor and publisher, with the connection and cargo replaced. */
function session() {
  const [handlers, published, errors] = [{}, [], []];
  const sending = {
    sendDiagnostics: ({ version, diagnostics }) =>
      published.push([version, ...diagnostics.map(({ code }) => code)]),
    window: { showErrorMessage: (message) => errors.push(message) },
  };
  const connection = new Proxy(sending, {
    get: (known, name) => known[name] ?? ((handler) => void (handlers[name] = handler)),
  });
  const editor = new Editor(connection, []);
  editor.projects.snapshotOf = async () =>
    snapshotOf({ [TEMPLATE]: editor.find(URI).document.getText() }, { folder });
  const publisher = new DiagnosticPublisher(connection, editor, new Client());
  let version = 0;
  return {
    ...{ editor, publisher, errors },
    type(text: string, uri = URI) {
      handlers.onDidOpenTextDocument({ textDocument: { uri, text, version: ++version, languageId: "pax" } });
      publisher.refresh(uri);
    },
    close() {
      handlers.onDidCloseTextDocument({ textDocument: { uri: URI } });
      publisher.refresh();
    },
    /** The version and codes of each notification since the last call. Nothing here waits on I/O. */
    async published() {
      for (let turn = 0; turn < 10; turn++) await setImmediate();
      return published.splice(0);
    },
  };
}

test("a burst of edits is checked once, at its last version", async () => {
  const { type, published } = session();
  for (const text of ["<", "<Badge", "<Badge levle=1/>"]) type(text);
  expect(await published()).toEqual([[3, "unknown-property"]]);
});

test("an edit is always answered, and a recheck only if its result differs", async () => {
  const { type, publisher, published } = session();
  type("<Dot/>");
  expect(await published()).toEqual([[1]]);
  publisher.refresh();
  expect(await published()).toEqual([]);
});

test("closing a crate's last document clears its diagnostics", async () => {
  const { type, close, published } = session();
  type("<Badge levle=1/>");
  await published();
  close();
  expect(await published()).toEqual([[undefined]]);
});

test("a document in no crate is checked for syntax alone", async () => {
  const { type, published } = session();
  type("<Unknown/>", "untitled:1");
  expect(await published()).toEqual([[1]]);
  type("<Unknown>", "untitled:1");
  expect(await published()).toEqual([[2, expect.any(String)]]);
});

test("a missing tool is reported once, not at every keystroke", async () => {
  const { editor, type, published, errors } = session();
  editor.projects.snapshotOf = () => Promise.reject(new Error("Rust is not installed"));
  for (const text of ["<Dot/>", "<Ring/>"]) {
    type(text);
    await published();
  }
  expect(errors).toEqual(["paxc: Rust is not installed"]);
});

test("the compiler is given \\n for line ends, and a space for a byte-order mark", async () => {
  const { editor, type, published } = session();
  type("\uFEFF<Dot/>\r\n<Ring/>\r");
  expect(editor.find(URI).document.getText()).toBe(" <Dot/>\n<Ring/>\n");
  expect(await published()).toEqual([[1]]);
});
