// The part of Markdown that doc comments mostly use: paragraphs, headings, lists, code and bold text.
import { code, create } from "./dom.ts";

const FENCED = /^ *```.*\n([^]*?)\n? *```.*$/m;
const BULLET = /^ *[-*] +/m;
const HEADING = /^#+ +/;

function inline(text: string): (Node | string)[] {
  return text.split(/(`[^`]+`|\*\*[^*`]+\*\*)/).map((part, at) => {
    if (at % 2 === 0) return part;
    return part.startsWith("`") ? code(part.slice(1, -1)) : create("strong", {}, part.slice(2, -2));
  });
}

function block(text: string): HTMLElement[] {
  const [lead = "", ...items] = text.split(BULLET).map((part) => part.trim());
  const className = HEADING.test(lead) ? "lead" : "";
  const list = items.map((item) => create("li", {}, ...inline(item)));
  return [
    ...(lead ? [create("p", { className }, ...inline(lead.replace(HEADING, "")))] : []),
    ...(list.length > 0 ? [create("ul", {}, ...list)] : []),
  ];
}

export function prose(docs: string): HTMLElement[] {
  return docs
    .split(FENCED)
    .flatMap((part, at) => (at % 2 === 1 ? [create("pre", {}, part)] : part.split(/\n\s*\n/).flatMap(block)));
}
