import { expect, test } from "@jest/globals";
import { CompletionItemKind, SymbolKind } from "vscode-languageserver";
import { Client } from "../src/client.ts";
import { pathOf } from "../src/positions.ts";

test("a client that declares nothing gets plain text and a flat outline", () => {
  const client = new Client();
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  const symbol = { kind: 5 as const, range, selectionRange: range };
  expect([client.hoverFormat, client.completionFormat, client.takesCodeActions]).toEqual([
    "plaintext",
    "plaintext",
    false,
  ]);
  expect(
    client.outline("file:///a.pax", [{ ...symbol, name: "Group", children: [{ ...symbol, name: "Text" }] }]),
  ).toEqual([
    { name: "Group", kind: 5, location: { uri: "file:///a.pax", range } },
    { name: "Text", kind: 5, location: { uri: "file:///a.pax", range }, containerName: "Group" },
  ]);
});

test("a file's address that has no path here is passed over", () => {
  expect(pathOf("file://server/a%2Fb.pax")).toBeUndefined();
});

test("later kinds of symbol go only to a client that lists its kinds", () => {
  const client = new Client();
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
  const event = { name: "@tick", kind: SymbolKind.Event, range, selectionRange: range };
  const kinds = () => [
    client.completionKind(CompletionItemKind.Event),
    client.outline("", [{ ...event, children: [event] }]).map(({ kind }) => kind),
  ];
  expect(kinds()).toEqual([CompletionItemKind.Value, [SymbolKind.Method, SymbolKind.Method]]);
  client.capabilities.textDocument = {
    completion: { completionItemKind: { valueSet: [CompletionItemKind.Event] } },
    documentSymbol: { symbolKind: { valueSet: [SymbolKind.Event] } },
  };
  expect(kinds()).toEqual([CompletionItemKind.Event, [SymbolKind.Event, SymbolKind.Event]]);
});
