import type { Span } from "@paxc/diagnostics";
import type { Declaration } from "@paxc/pax/language";
import type { Meaning } from "./meanings.ts";
import type { Snapshot } from "./projects.ts";
import { templatesOf, type TemplateText } from "./templates.ts";
import { Vocabulary } from "./vocabulary.ts";

const NAME = /[A-Za-z_][\w-]*/g;

/** The name that touches an offset; an empty span there if none does. */
export function wordAt(text: string, offset: number): Span {
  const from = text.lastIndexOf("\n", offset - 1) + 1;
  const words = [...text.slice(from, offset + 200).matchAll(NAME)].map(({ 0: word, index }) => ({
    start: from + index,
    end: from + index + word.length,
  }));
  return words.find(({ start, end }) => start <= offset && offset <= end) ?? { start: offset, end: offset };
}

function templateAt(snapshot: Snapshot, file: string, offset: number): TemplateText | undefined {
  return templatesOf(snapshot).find(
    (it) => it.file === file && it.span.start <= offset && offset <= it.span.end,
  );
}

/** What may be written in place of the word at an offset, the likeliest first. */
export function choicesAt(snapshot: Snapshot, file: string, offset: number): Meaning[] {
  const template = templateAt(snapshot, file, offset);
  return template ? new Vocabulary(snapshot, template).at(wordAt(template.text, offset).start) : [];
}

export function meaningAt(snapshot: Snapshot, file: string, offset: number): Meaning | undefined {
  const template = templateAt(snapshot, file, offset);
  return (
    template && meaningOf(new Vocabulary(snapshot, template), template.text, wordAt(template.text, offset))
  );
}

function meaningOf(vocabulary: Vocabulary, text: string, { start, end }: Span): Meaning | undefined {
  const named = vocabulary.at(start).filter(({ name }) => name === text.slice(start, end));
  // Just inside a brace, a field and a variable may have the same name.
  const isField = /^\s*(?:=(?!=)|:(?!:))/.test(text.slice(end, end + 20));
  return named.find(({ suffix }) => Boolean(suffix) === isField) ?? named[0];
}

/** What the word at an offset names: in Rust, it is taken for a declaration. */
export function declarationAt(snapshot: Snapshot, file: string, offset: number): Declaration | undefined {
  const span = wordAt(snapshot.input.sources.read(file) ?? "", offset);
  return (
    meaningAt(snapshot, file, offset)?.declaration ?? (span.end > span.start ? { file, span } : undefined)
  );
}

/** The places in templates that name a declaration. */
export function referencesTo(snapshot: Snapshot, { file, span }: Declaration): Declaration[] {
  const name = snapshot.input.sources.read(file)?.slice(span.start, span.end);
  return templatesOf(snapshot).flatMap((template) => {
    const { text, span: whole } = template;
    const words = [...text.slice(whole.start, whole.end).matchAll(NAME)].filter(([word]) => word === name);
    const vocabulary = words.length > 0 ? new Vocabulary(snapshot, template) : undefined;
    return words.flatMap(({ 0: word, index }) => {
      const place = { start: whole.start + index, end: whole.start + index + word.length };
      const found = meaningOf(vocabulary!, text, place)?.declaration;
      return found?.file === file && found.span.start === span.start
        ? { file: template.file, span: place }
        : [];
    });
  });
}

/** The `///` comment above a declaration. */
export function docsOf({ input }: Snapshot, { file, span }: Declaration): string {
  const text = file.endsWith(".rs") ? (input.sources.read(file) ?? "") : "";
  const lines: string[] = [];
  let depth = 0;
  for (const line of text.slice(0, span.start).split("\n").slice(0, -1).reverse()) {
    const doc = /^\s*\/\/\/ ?(.*)/.exec(line)?.[1];
    // Attributes stand between, and one may take many lines.
    if (doc !== undefined && depth === 0) lines.unshift(doc);
    else if (depth > 0 || /\]\s*$/.test(line)) depth += line.split("]").length - line.split("[").length;
    else break;
  }
  return lines.join("\n");
}
