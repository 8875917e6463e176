import type { Span } from "@paxc/diagnostics";
import type { Declaration } from "@paxc/pax/language";
import type { TemplateSymbol } from "./symbols.ts";
import type { Snapshot } from "./projects.ts";
import { templatesOf, type TemplateText } from "./templates.ts";
import { TemplateScope } from "./scope.ts";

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

export function templateAt(snapshot: Snapshot, file: string, offset: number): TemplateText | undefined {
  return templatesOf(snapshot).find(
    (it) => it.file === file && it.span.start <= offset && offset <= it.span.end,
  );
}

export function symbolAt(snapshot: Snapshot, file: string, offset: number): TemplateSymbol | undefined {
  const template = templateAt(snapshot, file, offset);
  return (
    template &&
    resolveName(new TemplateScope(snapshot, template), template.text, wordAt(template.text, offset))
  );
}

function resolveName(scope: TemplateScope, text: string, { start, end }: Span): TemplateSymbol | undefined {
  const named = scope.at(start).filter(({ name }) => name === text.slice(start, end));
  // Just inside a brace, a field and a variable may have the same name.
  const isField = /^\s*(?:=(?!=)|:(?!:))/.test(text.slice(end, end + 20));
  return named.find(({ suffix }) => Boolean(suffix) === isField) ?? named[0];
}

/** The declaration of the word at an offset. In Rust code, the word is assumed to be the declaration. */
export function declarationAt(snapshot: Snapshot, file: string, offset: number): Declaration | undefined {
  const span = wordAt(snapshot.input.sources.read(file) ?? "", offset);
  return (
    symbolAt(snapshot, file, offset)?.declaration ?? (span.end > span.start ? { file, span } : undefined)
  );
}

/** The places in templates that name a declaration. */
export function referencesTo(snapshot: Snapshot, { file, span }: Declaration): Declaration[] {
  const name = snapshot.input.sources.read(file)?.slice(span.start, span.end);
  return templatesOf(snapshot).flatMap((template) => {
    const { text, span: whole } = template;
    const words = [...text.slice(whole.start, whole.end).matchAll(NAME)].filter(([word]) => word === name);
    const scope = words.length > 0 ? new TemplateScope(snapshot, template) : undefined;
    return words.flatMap(({ 0: word, index }) => {
      const place = { start: whole.start + index, end: whole.start + index + word.length };
      const found = resolveName(scope!, text, place)?.declaration;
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
    // Skips the attributes in between, which may span lines.
    if (doc !== undefined && depth === 0) lines.unshift(doc);
    else if (depth > 0 || /\]\s*$/.test(line)) depth += line.split("]").length - line.split("[").length;
    else break;
  }
  return lines.join("\n");
}
