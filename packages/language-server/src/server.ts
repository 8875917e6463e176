import { format } from "@paxc/compiler";
import { parse } from "@paxc/syntax";
import * as Protocol from "vscode-languageserver/node.js";
import { version } from "../../../package.json";
import { Client } from "./client.ts";
import { colorsIn, formatColor } from "./colors.ts";
import { complete, TRIGGER_CHARACTERS } from "./completion/request.ts";
import { Editor } from "./editor.ts";
import type { TemplateSymbol } from "./symbols.ts";
import { docsOf, symbolAt, wordAt } from "./navigation.ts";
import { documentSymbolsOf } from "./document-symbols.ts";
import { rangeOf, rangeOfPlace } from "./positions.ts";
import type { Snapshot } from "./projects.ts";
import { toProtocolDiagnostic, DiagnosticPublisher } from "./publisher.ts";
import { fixesFor } from "./quick-fixes.ts";
import { templateSpans } from "./templates.ts";
import { handleWorkspaceRequests } from "./workspace-requests.ts";

const CAPABILITIES: Protocol.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: Protocol.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  codeActionProvider: true,
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  colorProvider: true,
  documentFormattingProvider: true,
};

/** Serves one editor over standard input and output, and ends the process on its `exit` notification. */
export function serveLanguage({
  features = [],
}: {
  readonly features?: readonly string[] | undefined;
}): void {
  const connection = Protocol.createConnection(process.stdin, process.stdout);
  const editor = new Editor(connection, features);
  const client = new Client();
  publishOnChange(connection, editor, client);
  handleProjectRequests(connection, editor, client);
  handleWorkspaceRequests(connection, editor, client);
  handleSyntaxRequests(connection, editor, client);
  connection.listen();
}

function publishOnChange(connection: Protocol.Connection, editor: Editor, client: Client): void {
  const publisher = new DiagnosticPublisher(connection, editor, client);
  connection.onInitialize(({ capabilities }) => {
    client.capabilities = capabilities;
    const renameProvider = client.preparesRenames ? { prepareProvider: true } : true;
    return { capabilities: { ...CAPABILITIES, renameProvider }, serverInfo: { name: "paxc", version } };
  });
  connection.onInitialized(() => {
    const watchers = [
      { globPattern: "**/*.{pax,rs}" },
      { globPattern: "**/Cargo.{toml,lock}" },
      { globPattern: "**/assets/**" },
    ];
    if (!client.canWatch) return;
    connection.client
      .register(Protocol.DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() =>
        connection.console.warn("The editor watches no files, so changes outside it show at the next edit."),
      );
  });
  editor.documents.onDidChangeContent(({ document }) => publisher.refresh(document.uri));
  editor.documents.onDidSave(() => publisher.refresh());
  editor.documents.onDidClose(() => publisher.refresh());
  connection.onDidChangeWatchedFiles(() => publisher.refresh());
}

function describe(
  snapshot: Snapshot,
  { signature, declaration }: TemplateSymbol,
  kind: Protocol.MarkupKind,
): Protocol.MarkupContent {
  const parts = [
    signature && kind === "markdown" ? `\`\`\`rust\n${signature}\n\`\`\`` : signature,
    declaration && docsOf(snapshot, declaration),
  ];
  return { kind, value: parts.filter(Boolean).join("\n\n") };
}

function handleProjectRequests(connection: Protocol.Connection, editor: Editor, client: Client): void {
  connection.onCompletion((request) => complete(request, editor, client));
  connection.onHover(({ textDocument: { uri }, position }) =>
    editor.inProject(uri, (snapshot, file, { document }) => {
      const offset = document.offsetAt(position);
      const symbol = symbolAt(snapshot, file, offset);
      if (!symbol?.signature) return null;
      return {
        contents: describe(snapshot, symbol, client.hoverFormat),
        range: rangeOf(document, wordAt(document.getText(), offset)),
      };
    }),
  );
  connection.onDefinition(({ textDocument: { uri }, position }) =>
    editor.inProject(uri, (snapshot, file, { document }) => {
      const declaration = symbolAt(snapshot, file, document.offsetAt(position))?.declaration;
      return declaration ? editor.locationOf(snapshot, declaration) : null;
    }),
  );
  connection.onCodeAction(({ textDocument: { uri }, range: asked, context: { only } }) =>
    editor.inProject(uri, (snapshot, file, { document }) => {
      const isWanted = only?.some((kind) => kind === "" || kind === Protocol.CodeActionKind.QuickFix) ?? true;
      if (!client.takesCodeActions || !isWanted) return [];
      const current = snapshot.diagnostics();
      return current
        .filter((it) => it.file === file && it.line <= asked.end.line + 1 && it.endLine > asked.start.line)
        .flatMap((diagnostic) => {
          const range = rangeOfPlace(document, diagnostic);
          return fixesFor(snapshot, document, { diagnostic, range }, current).map(
            ({ title, edits, isPreferred }) => ({
              ...{ title, kind: Protocol.CodeActionKind.QuickFix },
              ...(client.takesPreferredFixes && { isPreferred }),
              diagnostics: [{ ...toProtocolDiagnostic(diagnostic), range }],
              edit: { changes: { [uri]: edits } },
            }),
          );
        });
    }),
  );
}

/** These need no crate, so they answer at once, and for a file that was never saved. */
function handleSyntaxRequests(connection: Protocol.Connection, editor: Editor, client: Client): void {
  const treesOf = (uri: string) => {
    const open = editor.find(uri);
    if (!open) return [];
    const source = { path: open.path, text: open.document.getText() };
    return templateSpans(source.path, source.text).map((span) => ({
      ...open,
      tree: parse(source, span).tree,
    }));
  };
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    client.outline(
      uri,
      treesOf(uri).flatMap(({ tree, document }) => documentSymbolsOf(tree.items, document)),
    ),
  );
  connection.onDocumentColor(({ textDocument: { uri } }) =>
    treesOf(uri).flatMap(({ tree, document }) =>
      colorsIn(tree).map(({ span, color }) => ({ color, range: rangeOf(document, span) })),
    ),
  );
  connection.onColorPresentation(({ color }) => [{ label: formatColor(color) }]);
  connection.onDocumentFormatting(({ textDocument: { uri } }) => {
    const document = editor.documents.get(uri);
    if (!document) return null;
    const text = document.getText();
    const newText = format({ path: editor.find(uri)!.path, text }).text;
    return newText === text ? [] : [{ range: rangeOf(document, { start: 0, end: text.length }), newText }];
  });
}
