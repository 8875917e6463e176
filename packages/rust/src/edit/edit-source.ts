import type { Span } from "@paxc/diagnostics";
import type { Edit } from "@paxc/pax/build";
import { Cursor } from "../parse/cursor.ts";
import { tokenize, type Token } from "../parse/tokens.ts";
import { inside, levelsOf, outlineOf, type Item } from "./outline.ts";

interface Splice extends Span {
  readonly text: string;
}

/** An edit to what a file already holds. */
export type ItemEdit = Exclude<Edit, { readonly add: string }>;

/** Every line keeps its number, so that a panic names the same place as in the unedited file. */
export function editSource(source: string, edit: ItemEdit): string {
  let edited = source;
  for (const { start, end, text } of splicesFor(source, edit).toSorted((a, b) => b.start - a.start)) {
    const lostLines = source.slice(start, end).split("\n").length - text.split("\n").length;
    edited = edited.slice(0, start) + text + "\n".repeat(Math.max(0, lostLines)) + edited.slice(end);
  }
  return edited;
}

function splicesFor(source: string, edit: ItemEdit): Splice[] {
  const items = outlineOf(source);
  function find(name: string): Item[] {
    const found = items.filter(({ names }) => names.includes(name));
    if (found.length === 0) throw new Error(`there is no item \`${name}\``);
    return found;
  }
  if ("remove" in edit) return edit.remove.flatMap(find).map((item) => spliceOf(item, ""));
  if ("keepOnly" in edit) {
    const kept = edit.keepOnly.flatMap(find);
    return items.filter((it) => !it.isMember && !kept.includes(it)).map((it) => spliceOf(it, ""));
  }
  if ("rename" in edit) return find(edit.rename).map(({ tokens }) => spliceOf(tokens[1]!, edit.to));
  return edit.in.flatMap((name) => {
    const splices = find(name).flatMap((item) => splicesIn(source, item, edit));
    if (splices.length === 0) throw new Error(`\`${name}\` has nothing for ${JSON.stringify(edit)}`);
    return splices;
  });
}

function splicesIn(
  source: string,
  { tokens }: Item,
  edit: Extract<Edit, { readonly in: unknown }>,
): Splice[] {
  const body = tokens.at(-1)!;
  const uses = (pattern: string) => usesOf(source, tokens, pattern);
  if ("prepend" in edit) return [atStartOf(body, edit.prepend)];
  if ("replace" in edit) return uses(edit.replace).map((use) => spliceOf(use, edit.with));
  if ("addField" in edit) {
    const built = (type: string) =>
      only(`\`${type} {…}\``, usesOf(source, inside(source, body), `${type} {}`));
    const brace = edit.to === undefined ? body : built(edit.to).last;
    return [atStartOf(brace, `${edit.addField},`)];
  }
  if ("field" in edit) {
    const fields = usesAmong(inside(source, body), `${edit.field}:`);
    return fields.map(({ rest }) => spliceOf(new Cursor(source, rest).takeUntil(",").rest(), edit.type));
  }
  const { rest } = only(`\`let ${edit.local}\``, [
    ...uses(`let ${edit.local}`),
    ...uses(`let mut ${edit.local}`),
  ]);
  const [equals, semicolon] = ["=", ";"].map((mark) => rest.findIndex(({ text }) => text === mark));
  const value = { start: rest[equals! + 1]!.start, end: rest[semicolon!]!.start };
  return [spliceOf(value, edit.value.split("$").join(source.slice(value.start, value.end)))];
}

interface Use extends Span {
  readonly last: Token;
  /** What follows it, at its level. */
  readonly rest: readonly Token[];
}

function usesOf(source: string, tokens: readonly Token[], pattern: string): Use[] {
  return levelsOf(source, tokens).flatMap((level) => usesAmong(level, pattern));
}

function usesAmong(tokens: readonly Token[], pattern: string): Use[] {
  const wanted = tokenize(pattern, { start: 0, end: pattern.length });
  return tokens.flatMap(({ start }, at) => {
    const isSame = ({ kind, text }: Token, offset: number) =>
      tokens[at + offset]?.text === text && tokens[at + offset]!.kind === kind;
    if (!wanted.every(isSame)) return [];
    const last = tokens[at + wanted.length - 1]!;
    return [{ start, end: last.end, last, rest: tokens.slice(at + wanted.length) }];
  });
}

function only<Found>(what: string, found: readonly Found[]): Found {
  if (found.length !== 1) throw new Error(`expected one ${what}, and found ${found.length}`);
  return found[0]!;
}

function spliceOf({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

function atStartOf(group: Span, text: string): Splice {
  return { start: group.start + 1, end: group.start + 1, text: ` ${text}` };
}
