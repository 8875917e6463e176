// Edits a page in place, leaving the rest of its author's text as it was.

export function escapeHtml(text: string): string {
  const names: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "#39" };
  return text.replace(/[&<>"']/g, (character) => `&${names[character]};`);
}

/** JSON that is also a JavaScript expression, and that cannot end a `<script>`. */
export function inlineJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** An opening tag. Attributes without a value are left out. */
export function tag(name: string, attributes: Readonly<Record<string, string | undefined>>): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined ? [] : [` ${key}="${escapeHtml(value)}"`],
  );
  return `<${name}${pairs.join("")}>`;
}

const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'>])*`;
const MARKUP = new RegExp(
  String.raw`<!--.*?-->|<(script|style|title|textarea|template|svg)(?=[\s>])(${ATTRIBUTES})>.*?</\1\s*>|<([/!]?[a-z][\w-]*)(${ATTRIBUTES})>`,
  "gis",
);

/** A tag; or a whole element, where its content is not the page's own markup. */
export interface Markup {
  /** In lower case. A closing tag's starts with `/`. */
  readonly name: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  attribute(name: string): string | undefined;
}

export function markupOf(html: string): Markup[] {
  return [...html.matchAll(MARKUP)].flatMap((match) => {
    const name = (match[1] ?? match[3])?.toLowerCase();
    if (name === undefined) return [];
    const attribute = (wanted: string): string | undefined => {
      const pairs = (match[2] ?? match[4]!).matchAll(/([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g);
      const pair = [...pairs].find(([, key]) => key!.toLowerCase() === wanted);
      return pair && (pair[2] ?? pair[3] ?? pair[4] ?? "");
    };
    return [{ name, text: match[0], start: match.index, end: match.index + match[0].length, attribute }];
  });
}

/** Replaces the markup for which `replacement` gives text. What it removes takes its line with it. */
export function replaceMarkup(html: string, replacement: (markup: Markup) => string | undefined): string {
  return markupOf(html).reduceRight((text, markup) => {
    const next = replacement(markup);
    if (next === undefined) return text;
    const before = text.slice(0, markup.start);
    return (next === "" ? before.replace(/\r?\n[ \t]*$/, "") : before) + next + text.slice(markup.end);
  }, html);
}

const BEFORE_HEAD_CONTENT = ["!doctype", "html", "head"];
const HEAD_CONTENT = ["meta", "title", "base", "link", "style", "script", "template"];

/** Inserts ahead of everything that could use an address, but after the charset, which must come early. */
export function prependToHead(html: string, tags: readonly string[]): string {
  const precedes = ({ name, attribute }: Markup) =>
    BEFORE_HEAD_CONTENT.includes(name) || (name === "meta" && attribute("charset") !== undefined);
  return insertAfter(html, precedes, tags);
}

export function appendToHead(html: string, tags: readonly string[]): string {
  const markup = markupOf(html);
  const end = markup.find(({ name }) => name === "/head")?.start;
  // A page may leave out `<head>`, which then ends at the first element that cannot be in it.
  const precedes = ({ name, start }: Markup) =>
    end === undefined ? BEFORE_HEAD_CONTENT.includes(name) || HEAD_CONTENT.includes(name) : start < end;
  return insertAfter(html, precedes, tags);
}

function insertAfter(html: string, precedes: (markup: Markup) => boolean, tags: readonly string[]): string {
  let at = 0;
  for (const markup of markupOf(html)) {
    if (!precedes(markup)) break;
    at = markup.end;
  }
  return html.slice(0, at) + tags.map((text) => `\n    ${text}`).join("") + html.slice(at);
}
