import type { Span } from "@paxc/diagnostics";
import { tokenize, type Token } from "../parse/tokens.ts";

/** An item, with its attributes and doc comments. */
export interface Item extends Span {
  /** Every name by which an edit may call it. */
  readonly names: readonly string[];
  /** From its keyword on. */
  readonly tokens: readonly Token[];
  readonly isMember: boolean;
}

const NAMED = new Set(["fn", "struct", "enum", "trait", "type", "const", "static"]);
const KEYWORDS = new Set([...NAMED, "use", "mod", "impl"]);
/** Braces in these do not end them. */
const ENDS_IN_SEMICOLON = new Set(["use", "type", "const", "static"]);

export function inside(source: string, group: Span): Token[] {
  return tokenize(source, { start: group.start + 1, end: group.end - 1 });
}

/** Those tokens, and the tokens in each group among them, one list for each level. */
export function levelsOf(source: string, tokens: readonly Token[]): (readonly Token[])[] {
  const groups = tokens.filter(({ kind }) => kind === "group");
  return [tokens, ...groups.flatMap((group) => levelsOf(source, inside(source, group)))];
}

/** The items at the top of a file, and the members of its `impl` blocks and inline modules. */
export function outlineOf(source: string): Item[] {
  return split(tokenize(source, { start: 0, end: source.length })).flatMap((run) => {
    const item = itemOf(source, run);
    const [keyword, body] = [item.tokens[0]!.text, item.tokens.at(-1)!];
    if (!["impl", "mod"].includes(keyword) || body.text !== "{") return [item];
    const owner = ownerIn(item.tokens);
    const members = split(inside(source, body)).map((member) => itemOf(source, member));
    const named = (member: Item) => member.names.map((name) => `${owner}::${name}`);
    return [item, ...members.map((member) => ({ ...member, names: named(member), isMember: true }))];
  });
}

function split(tokens: readonly Token[]): Token[][] {
  const runs: Token[][] = [[]];
  for (const token of tokens.filter(({ kind }) => kind !== "inner-doc")) {
    const run = runs.at(-1)!;
    run.push(token);
    if (token.kind === "doc") continue;
    const endsBlock = token.text === "{" && !ENDS_IN_SEMICOLON.has(run[keywordIn(run)]?.text ?? "");
    if (token.text === ";" || endsBlock) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function keywordIn(run: readonly Token[]): number {
  const isKeyword = ({ kind, text }: Token, at: number) =>
    kind === "word" && KEYWORDS.has(text) && !(text === "const" && run[at + 1]?.text === "fn");
  return run.findIndex(isKeyword);
}

function itemOf(source: string, run: readonly Token[]): Item {
  const tokens = run.slice(Math.max(0, keywordIn(run)));
  return {
    start: run[0]!.start,
    end: run.at(-1)!.end,
    tokens,
    names: namesOf(source, tokens),
    isMember: false,
  };
}

function namesOf(source: string, [keyword, ...rest]: readonly Token[]): string[] {
  if (keyword!.text === "mod") return [`mod ${rest[0]?.text}`];
  if (NAMED.has(keyword!.text)) return rest.slice(0, 1).map(({ text }) => text);
  if (keyword!.text !== "use") return [];
  const words = levelsOf(source, rest).flatMap((level) => level.filter(({ kind }) => kind === "word"));
  return words.map(({ text }) => `use ${text}`);
}

/** The last word of the header that is outside angle brackets and before any `where`. */
function ownerIn(header: readonly Token[]): string {
  let [depth, name] = [0, ""];
  for (const { kind, text } of header) {
    if (text === "where") break;
    if (text === "<") depth++;
    else if (text === ">") depth--;
    else if (kind === "word" && depth === 0) name = text;
  }
  return name;
}
