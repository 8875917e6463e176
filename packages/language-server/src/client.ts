import type {
  ClientCapabilities,
  DocumentSymbol,
  MarkupKind,
  SymbolInformation,
} from "vscode-languageserver";

/** What the editor has declared that it understands. The protocol lets a server assume none of it. */
export class Client {
  capabilities: ClientCapabilities = {};

  get canWatch(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
  }

  get takesCodeActions(): boolean {
    return this.capabilities.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  }

  get preparesRenames(): boolean {
    return this.capabilities.textDocument?.rename?.prepareSupport ?? false;
  }

  get takesVersionedEdits(): boolean {
    return this.capabilities.workspace?.workspaceEdit?.documentChanges ?? false;
  }

  get hoverFormat(): MarkupKind {
    return formatAmong(this.capabilities.textDocument?.hover?.contentFormat);
  }

  get completionFormat(): MarkupKind {
    return formatAmong(this.capabilities.textDocument?.completion?.completionItem?.documentationFormat);
  }

  outline(uri: string, symbols: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const flatten = (nested: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      nested.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flatten(children, name),
      ]);
    return this.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? symbols
      : flatten(symbols);
  }
}

const formatAmong = (formats: readonly MarkupKind[] = []): MarkupKind =>
  formats.includes("markdown") ? "markdown" : "plaintext";
