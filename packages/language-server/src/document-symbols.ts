import type { Span } from "@paxc/diagnostics";
import { printValue, type SettingsEntry, type TemplateItem, type TimelineBlock } from "@paxc/syntax";
import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "./positions.ts";

type Item = TemplateItem | SettingsEntry | TimelineBlock["entries"][number];

export function documentSymbolsOf(items: readonly Item[], document: TextDocument): DocumentSymbol[] {
  /** Its name is its first line, up to the brace. */
  const block = (span: Span, kind: SymbolKind, children: readonly Item[]): DocumentSymbol => {
    const heading = /^[^{\n]*/.exec(document.getText().slice(span.start, span.end))![0].trim();
    return symbol(
      heading || "…",
      kind,
      span,
      { start: span.start, end: span.start + heading.length },
      children,
    );
  };
  const symbol = (
    name: string,
    kind: SymbolKind,
    whole: Span,
    own: Span,
    children: readonly Item[],
  ): DocumentSymbol => ({
    ...{ name, kind, range: rangeOf(document, whole), selectionRange: rangeOf(document, own) },
    children: documentSymbolsOf(children, document),
  });

  return items.flatMap((item): DocumentSymbol | DocumentSymbol[] => {
    switch (item.kind) {
      case "element": {
        const id = item.attributes.find((it) => it.kind === "property" && it.name.text === "id");
        const name = item.name.text + (id?.kind === "property" ? ` #${printValue(id.value)}` : "");
        return symbol(name, SymbolKind.Class, item.span, item.name.span, item.children ?? []);
      }
      case "if":
      case "settings-if":
        return item.branches.map(({ span, body }) => block(span, SymbolKind.Boolean, body));
      case "for":
        return block(item.span, SymbolKind.Array, item.body);
      case "settings":
      case "timeline":
        return block(item.span, SymbolKind.Namespace, item.entries);
      case "slot":
      case "rule":
      case "target":
        return block(item.span, item.kind === "slot" ? SymbolKind.Interface : SymbolKind.Property, []);
      case "event":
        return block(item.span, SymbolKind.Event, []);
      case "comment":
      case "setting":
        return [];
    }
  });
}
