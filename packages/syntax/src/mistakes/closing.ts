import { changeTo, offering } from "@paxc/diagnostics";
import { matchEnd } from "../grammar/combinators.ts";
import type { Session } from "../grammar/session.ts";
import { closingTag } from "../grammar/tags.ts";
import type { TemplateItem, Word } from "../tree/index.ts";
import { indentationAt, isOutdented } from "./layout.ts";

export interface Closing {
  readonly end: number;
  readonly name: Word | null;
}

export type Verdict =
  | ({ readonly kind: "closed" } & Closing)
  /** What is here belongs to something further out. */
  | { readonly kind: "left-open" }
  /** A closer that closes nothing, which has been reported. */
  | { readonly kind: "stray"; readonly end: number }
  | { readonly kind: "no-closer" };

const TOP_LEVEL_BLOCK = /@\s*(?:settings|timeline)\b/y;

/** Decides what the text at `at`, which is no node, does to the innermost open element or body. */
export function closes(session: Session, at: number, previous: TemplateItem | undefined): Verdict {
  const { text } = session;
  if (at >= text.length) return { kind: "left-open" };
  if (text[at] === "}") return byBrace(session, at);
  const tag = closingTag(text, at, session);
  if (tag.status) {
    const { name, finished, span } = tag.value;
    if (name && !finished) {
      session.report({
        code: "unclosed-tag",
        span: name.span,
        message: `the tag \`</${name.text}\` is never finished`,
        hint: "end it with `>`",
      });
    }
    return byTag(session, name ?? { text: "", span }, tag.index, previous);
  }
  const parent = session.open.at(-1);
  if (parent?.opener === "{" && text.startsWith("else", at)) {
    const mayBelongHere = previous?.kind === "if" || previous?.kind === "comment";
    if (!mayBelongHere || isOutdented(text, at, parent.span.start)) return { kind: "left-open" };
  }
  if (parent && matchEnd(TOP_LEVEL_BLOCK, text, at) >= 0) {
    const closesLater =
      parent.opener === "{"
        ? indentationAt(text, at) > indentationAt(text, parent.span.start)
        : text.includes(`</${parent.opener}`, at);
    if (!closesLater) return { kind: "left-open" };
  }
  return { kind: "no-closer" };
}

function close(session: Session, at: number, end: number, name: Word | null): Verdict {
  session.closed.push({ ...session.open.at(-1)!, closedAt: at });
  return { kind: "closed", end, name };
}

function byBrace(session: Session, at: number): Verdict {
  if (session.open.at(-1)?.opener === "{") return close(session, at, at + 1, null);
  if (session.open.some(({ opener }) => opener === "{")) return { kind: "left-open" };
  session.report({
    code: "unexpected-token",
    span: { start: at, end: at + 1 },
    message: "this `}` closes nothing",
    hint: "remove it",
  });
  return { kind: "stray", end: at + 1 };
}

function byTag(session: Session, name: Word, end: number, previous: TemplateItem | undefined): Verdict {
  const { open, text } = session;
  const parent = open.at(-1);
  const at = text.lastIndexOf("<", name.span.start);
  if (parent?.opener === name.text) return close(session, at, end, name);

  const isAlignedWith = (opener: number): boolean => indentationAt(text, at) === indentationAt(text, opener);
  const ancestor = open.findLast(({ opener }) => opener === name.text);
  const isRenamed = parent && parent.opener !== "{" && isAlignedWith(parent.span.start);
  if (ancestor && (isAlignedWith(ancestor.span.start) || !isRenamed)) return { kind: "left-open" };

  const closedItself =
    previous?.kind === "element" && previous.children === null && previous.name.text === name.text;
  const isExtra =
    parent &&
    indentationAt(text, at) > indentationAt(text, parent.span.start) &&
    text.includes(`</${parent.opener}`, end);
  if (!parent || parent.opener === "{" || closedItself || isExtra) {
    session.report({
      code: "mismatched-closing-tag",
      span: name.span,
      message: `\`</${name.text}>\` closes no open element`,
      hint: closedItself
        ? `the \`<${name.text}/>\` before it closes itself: remove its \`/\`, or this tag`
        : "remove it",
    });
    return { kind: "stray", end };
  }
  session.report({
    code: "mismatched-closing-tag",
    span: name.span,
    message: `\`</${name.text}>\` does not close \`<${parent.opener}>\``,
    hint: offering(`write \`</${parent.opener}>\``, changeTo(parent.opener)),
    related: { span: parent.span, message: `\`<${parent.opener}>\` opens here` },
  });
  return { kind: "closed", end, name };
}
