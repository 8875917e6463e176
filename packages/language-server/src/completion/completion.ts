import type { Span } from "@paxc/diagnostics";
import { contextAfter } from "../cursor.ts";
import { templateAt, wordAt } from "../navigation.ts";
import { Snapshot } from "../projects.ts";
import { TemplateScope } from "../scope.ts";
import { templateSpans } from "../templates.ts";
import { selectorNames, styledNames } from "./classes.ts";
import type { Candidate, Site } from "./site.ts";
import { isInClass, stringCandidates } from "./strings.ts";

export interface Completion {
  /** What a candidate replaces. It is on one line, and holds the cursor. */
  readonly span: Span;
  /** The most likely first. */
  readonly candidates: readonly (Candidate & { readonly text: string })[];
}

/** `trigger` is the character whose typing made the editor ask, if the user did not. */
export function completionAt(snapshot: Snapshot, file: string, offset: number, trigger?: string): Completion {
  const text = snapshot.input.sources.read(file) ?? "";
  const word = wordAt(text, offset);
  const site = siteAt(withStringClosed(snapshot, file, offset), file, offset, word);
  if (!site) return { span: word, candidates: [] };
  const { stringStart } = site.cursor;
  if (stringStart !== undefined) return inString(site, text, site.template.span.start + stringStart);

  const hasSuffix = /^\s*[=:]/.test(text.slice(word.end, word.end + 20));
  const candidates = distinct(atWord(site, word, trigger)).map((it) => ({
    ...it,
    text: (it.text ?? it.name) + (hasSuffix ? "" : (it.suffix ?? "")),
  }));
  return { span: word, candidates };
}

function siteAt(snapshot: Snapshot, file: string, offset: number, word: Span): Site | undefined {
  const template = templateAt(snapshot, file, offset);
  if (!template) return undefined;
  return {
    snapshot,
    template,
    offset,
    cursor: contextAfter(template.text.slice(template.span.start, word.start)),
  };
}

function atWord(site: Site, word: Span, trigger: string | undefined): Candidate[] {
  const { snapshot, template, cursor } = site;
  const previous = template.text[word.start - 1] ?? "";
  if (cursor.expects === "selector") return selectorNames(site, previous);
  // These characters also end a string or a tag, where a list would only be in the way.
  if (previous === '"' || previous === "#" || (trigger === "/" && cursor.expects !== "closing-tag"))
    return [];
  if (cursor.expects === "value" && isInClass(site))
    return styledNames(site, ".").map((it) => ({ ...it, text: `"${it.name}"` }));
  return new TemplateScope(snapshot, template).at(word.start, cursor);
}

/** A candidate replaces the whole string but for an address's query and fragment, and closes it if it is open. */
function inString(site: Site, text: string, start: number): Completion {
  const rest = restOfLine(text, site.offset);
  const isClosed = hasOddQuotes(rest);
  const end = site.offset + (isClosed ? /^[^"?#]*/ : /^[\w.-]*/).exec(rest)![0].length;
  const candidates = distinct(stringCandidates(site, start)).map((it) => ({
    ...it,
    text: (it.text ?? it.name) + (isClosed || it.isPartial ? "" : '"'),
  }));
  return { span: { start, end }, candidates };
}

/** The template's parser recovers from an open string, but in Rust one swallows the declarations that follow it. */
function withStringClosed(snapshot: Snapshot, file: string, offset: number): Snapshot {
  const { input } = snapshot;
  const text = file.endsWith(".rs") ? (input.sources.read(file) ?? "") : "";
  const before = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  if (!hasOddQuotes(before) || hasOddQuotes(restOfLine(text, offset))) return snapshot;
  const closed = `${text.slice(0, offset)}"${text.slice(offset)}`;
  if (!templateSpans(file, closed).some(({ start, end }) => start <= offset && offset <= end))
    return snapshot;
  const read = (path: string) => (path === file ? closed : input.sources.read(path));
  return new Snapshot({ ...input, sources: { ...input.sources, read } }, []);
}

const restOfLine = (text: string, offset: number) => /^.*/.exec(text.slice(offset))![0];
const hasOddQuotes = (text: string) => text.replace(/\\./g, "").split('"').length % 2 === 0;

function distinct(candidates: readonly Candidate[]): Candidate[] {
  const names = new Set<string>();
  return candidates.filter(({ name }) => !names.has(name) && names.add(name));
}
