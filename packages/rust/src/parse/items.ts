import type { Span } from "@paxc/diagnostics";
import type { ModuleBody, ModuleDeclaration, TypeDeclaration } from "../declarations.ts";
import type { Configuration } from "./cfg.ts";
import { Cursor } from "./cursor.ts";
import { takeTypeDeclaration } from "./data-types.ts";
import { skipItem, takeImpl, takeQualifiers } from "./impls.ts";
import { externCrateIn, importsIn } from "./imports.ts";
import { itemsIn } from "./item-list.ts";
import { declared, takeInnerPreamble, type Preamble } from "./preamble.ts";
import { tokenize } from "./tokens.ts";

export interface FileDeclarations {
  /** Absent if the file turns itself off with `#![cfg(…)]`. */
  readonly body?: ModuleBody;
  /** The first bracket, string or comment that is never closed. */
  readonly unclosed?: Span;
}

type Lists = Omit<ModuleBody, "docs">;
type OpenBody = { [List in keyof Lists]: Lists[List][number][] };

const TYPE_KEYWORDS = new Map<string, TypeDeclaration["kind"]>([
  ["struct", "struct"],
  ["enum", "enum"],
  ["type", "alias"],
  ["trait", "trait"],
  ["union", "union"],
]);

/** Never fails: what it does not understand is passed over, for rustc to judge. */
export function parseDeclarations(text: string, configuration: Configuration): FileDeclarations {
  let unclosed: Span | undefined;
  const start = shebangLength(text);
  const tokens = tokenize(text, { start, end: text.length }, (opening) => (unclosed = opening));
  const body = takeModuleBody(new Cursor(text, tokens), configuration);
  return { ...(body && { body }), ...(unclosed && { unclosed }) };
}

/** A first line that starts with `#!` is a shebang, unless a `[` comes next and makes it an attribute. */
function shebangLength(text: string): number {
  if (!text.startsWith("#!") || /^#!(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*\[/.test(text)) return 0;
  return /^.*/.exec(text)![0].length;
}

function takeModuleBody(cursor: Cursor, configuration: Configuration): ModuleBody | undefined {
  const { isEnabled, docs } = takeInnerPreamble(cursor, configuration);
  if (!isEnabled) return undefined;
  const body = emptyBody();
  for (const [item, preamble] of itemsIn(cursor, configuration))
    takeItem(item, preamble, configuration, preamble.isEnabled ? body : emptyBody());
  return docs.length > 0 ? { docs: docs.join("\n"), ...body } : body;
}

export function emptyBody(): OpenBody {
  return { types: [], impls: [], imports: [], modules: [], macroCalls: [] };
}

function takeItem(cursor: Cursor, preamble: Preamble, configuration: Configuration, body: OpenBody): void {
  takeQualifiers(cursor);
  const typeKind = TYPE_KEYWORDS.get(cursor.peek()?.text ?? "");
  if (typeKind && cursor.peek(1)?.kind === "word") {
    cursor.next();
    add(body.types, takeTypeDeclaration(typeKind, cursor, preamble, configuration));
  } else if (cursor.take("impl")) {
    add(body.impls, takeImpl(cursor, preamble, configuration));
  } else if (cursor.take("use")) {
    for (const leaf of importsIn(cursor.takeUntil(";"), preamble.visibility)) body.imports.push(leaf);
  } else if (cursor.sees("crate", 1) && cursor.take("extern")) {
    cursor.next();
    body.imports.push(...externCrateIn(cursor.takeUntil(";"), preamble.visibility));
  } else if (cursor.take("mod")) {
    add(body.modules, takeModule(cursor, preamble, configuration));
  } else if (cursor.sees("const") && cursor.sees("_", 1)) {
    takeUnnamedConstant(cursor, configuration, body);
  } else if (cursor.sees("::") || cursor.sees("::", 1) || cursor.sees("!", 1)) {
    takeMacroCall(cursor, body);
  } else {
    skipItem(cursor);
  }
  cursor.take(";");
}

/** The `impl`s inside `const _: () = { … }` count everywhere, though its other items are its own. */
function takeUnnamedConstant(cursor: Cursor, configuration: Configuration, body: OpenBody): void {
  const item = cursor.takeUntil(";");
  item.skipPast("=");
  const block = item.take("{");
  const inner = block && takeModuleBody(item.enter(block), configuration);
  const isOwn = (name: string) =>
    inner!.types.some((type) => type.name === name) || inner!.imports.some((it) => it.name === name);
  for (const impl of inner?.impls ?? [])
    if (!isOwn(/^\w*/.exec(impl.selfType.text)![0])) body.impls.push(impl);
}

function add<T>(list: T[], item: T | undefined): void {
  if (item) list.push(item);
}

function takeModule(
  cursor: Cursor,
  preamble: Preamble,
  configuration: Configuration,
): ModuleDeclaration | undefined {
  const name = cursor.takeWord();
  const block = cursor.take("{");
  if (!name || !preamble.isEnabled) return undefined;
  const head = { ...declared(name, preamble), isConditional: preamble.isConditional };
  if (!block) return head;
  const body = takeModuleBody(cursor.enter(block), configuration);
  return body && { ...head, body };
}

function takeMacroCall(cursor: Cursor, body: OpenBody): void {
  const start = cursor.peek()!.start;
  const name = cursor.takePath().at(-1);
  const bang = cursor.take("!");
  if (!name || !bang || cursor.peek()?.kind !== "group") return skipItem(cursor);
  const group = cursor.next()!;
  const span = { start, end: bang.end };
  body.macroCalls.push(name === "runnable" ? { name, span, input: cursor.inside(group) } : { name, span });
}
