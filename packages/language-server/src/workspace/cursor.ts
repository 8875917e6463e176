import { parse } from "@paxc/syntax";
import type { TextDocumentPositionParams } from "vscode-languageserver";
import type { Editor } from "../editor.ts";
import { type Indexed, indexWorkspace } from "../names/index-workspace.ts";
import type { Mention } from "../names/name-index.ts";
import { wordAt } from "../navigation.ts";
import { Projects } from "../projects.ts";
import { Refusal } from "../rename/refusal.ts";
import { candidatesIn } from "../rename/rust-candidates.ts";
import type { RustResolver } from "../rename/rust-edits.ts";
import { templateSpans } from "../templates.ts";
import { loadWorkspace } from "./load-workspace.ts";
import type { Place } from "./workspace.ts";

/** A position in a file, with the crates that may have to do with the word there. */
export interface Cursor extends Place {
  readonly indexed: Indexed;
}

export async function cursorAt(
  editor: Editor,
  { textDocument, position }: TextDocumentPositionParams,
): Promise<Cursor | undefined> {
  const open = editor.find(textDocument.uri);
  const folder = textDocument.uri.startsWith("file:") && open && Projects.folderOf(open.path);
  if (!folder) return undefined;
  const [text, offset] = [open.document.getText(), open.document.offsetAt(position)];
  const { start, end } = wordAt(text, offset);
  if (start === end) return undefined;
  // In Rust, a hyphen is a minus.
  const names = text
    .slice(start, end)
    .split(open.path.endsWith(".rs") ? "-" : " ")
    .filter(Boolean);
  const load = async () => indexWorkspace(await loadWorkspace(editor.projects, folder, names));
  let indexed = await load();
  // The uses of an alias's type may be in crates that never spell the alias.
  const mention = indexed.index.mentionAt(open.path, offset);
  const name = mention && indexed.index.namedBy(mention)?.name;
  if (name && name !== mention.text) {
    names.push(name);
    indexed = await load();
  }
  return { indexed, path: open.path, span: { start: offset, end: offset } };
}

/** The name under the cursor. For a use in Rust code, the mention is its declaration. */
export async function mentionUnder(
  { indexed, path, span: { start: offset } }: Cursor,
  rust: RustResolver,
): Promise<{ mention: Mention; place: Place } | undefined> {
  const { index, workspace } = indexed;
  const mention = index.mentionAt(path, offset);
  if (mention) return { mention, place: mention };
  const text = workspace.read(path) ?? "";
  const template = templateSpans(path, text).find(({ start, end }) => start <= offset && offset <= end);
  if (template) {
    const [fault] = parse({ path, text }, template).diagnostics;
    throw new Refusal(
      fault
        ? `Line ${fault.line} of this template has to be fixed first: ${fault.message}.`
        : "Only the types, properties, handlers, custom events, classes, ids and loop variables of a component in the web build can be renamed.",
    );
  }

  const word =
    /\w*$/.exec(text.slice(Math.max(0, offset - 200), offset))![0] + /^\w*/.exec(text.slice(offset))![0];
  const namesakes = index.mentions.filter((it) => it.owner && !it.isDownloaded && it.text === word);
  const span = namesakes
    .flatMap(({ kind }) => candidatesIn(text, kind, word))
    .find(({ start, end }) => start <= offset && offset <= end);
  if (!span) return undefined;
  const definitions = await rust.definitionsOf(indexed, { path, span });
  if (definitions.length === 0)
    throw new Refusal(
      `rust-analyzer cannot tell what \`${word}\` means here. Rename it where it is declared.`,
    );
  const declaration = namesakes.find((it) =>
    definitions.some((to) => to.path === it.path && to.span.start === it.span.start),
  );
  // In the shorthand `Todo { done }`, the cursor is on a variable as much as on the field.
  return declaration && definitions.length === 1
    ? { mention: declaration, place: { path, span } }
    : undefined;
}
