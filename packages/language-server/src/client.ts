import {
  type ClientCapabilities,
  CompletionItemKind,
  type DocumentSymbol,
  type MarkupKind,
  type SymbolInformation,
  SymbolKind,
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

  get takesPreferredFixes(): boolean {
    return this.capabilities.textDocument?.codeAction?.isPreferredSupport ?? false;
  }

  get takesRelatedPlaces(): boolean {
    return this.capabilities.textDocument?.publishDiagnostics?.relatedInformation ?? false;
  }

  get hoverFormat(): MarkupKind {
    return formatAmong(this.capabilities.textDocument?.hover?.contentFormat);
  }

  get completionFormat(): MarkupKind {
    return formatAmong(this.capabilities.textDocument?.completion?.completionItem?.documentationFormat);
  }

  /** A client that lists its kinds promises to bear any other. One that does not knows only the first version's. */
  completionKind(kind: CompletionItemKind): CompletionItemKind {
    const listed = this.capabilities.textDocument?.completion?.completionItemKind?.valueSet;
    return listed || kind <= CompletionItemKind.Reference ? kind : CompletionItemKind.Value;
  }

  outline(uri: string, symbols: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const declared = this.capabilities.textDocument?.documentSymbol;
    const withKnownKinds = ({ kind, children, ...rest }: DocumentSymbol): DocumentSymbol => ({
      ...rest,
      kind: declared?.symbolKind?.valueSet || kind <= SymbolKind.Array ? kind : SymbolKind.Method,
      children: children?.map(withKnownKinds),
    });
    const flatten = (nested: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      nested.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flatten(children, name),
      ]);
    const known = symbols.map(withKnownKinds);
    return declared?.hierarchicalDocumentSymbolSupport ? known : flatten(known);
  }
}

const formatAmong = (formats: readonly MarkupKind[] = []): MarkupKind =>
  formats.includes("markdown") ? "markdown" : "plaintext";
