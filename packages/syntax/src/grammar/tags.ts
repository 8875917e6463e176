import type { Span } from "@paxc/diagnostics";
import { indentationAt, startsLine } from "../mistakes/layout.ts";
import { recover } from "../mistakes/recover.ts";
import type { Attribute, Word } from "../tree/index.ts";
import { attribute } from "./attributes.ts";
import {
  choice,
  FAILURE,
  keyword,
  matchEnd,
  optional,
  type Reader,
  type Reply,
  sequence,
  skipSpace,
  success,
} from "./combinators.ts";
import type { Session } from "./session.ts";
import { identifier, typeName } from "./tokens.ts";

export interface OpeningTag {
  readonly span: Span;
  readonly name: Word;
  readonly attributes: Attribute[];
  readonly closesItself: boolean;
}

const TAG_END = /(?:\/[ \t\r\n]*)?>/y;
/** What can only come after a tag. */
const AFTER_TAG = /<(?!!--)|\}\s*(?:$|[<}]|else\b)|@(?:settings|timeline)\s|(?:if|for)\s+[^=\s]|slot\s*\(|$/y;
const IN_TAG = {
  wanted: "an attribute or the end of the tag",
  resume: /@?[A-Za-z_][\w-]*\s*=(?!=)|\/\s*>|>(?=\s*(?:$|[\r\n<]))|<[A-Z/]/y,
};

const tagStart = sequence([keyword("<"), choice(typeName, identifier)], ([, name]) => name);

export const openingTag: Reader<OpeningTag> = (text, start, session) => {
  const head = tagStart(text, start, session);
  if (!head.status) return FAILURE;
  const name = head.value;
  if (!/[A-Z]/.test(name.text[0]!)) reportLowerCase(session, name);
  const attributes: Attribute[] = [];
  const finish = (end: number, closesItself: boolean): Reply<OpeningTag> =>
    success(end, { span: { start, end }, name, attributes, closesItself });
  let recoveredAt = -1;
  for (let at = head.index, previous = at; ;) {
    const next = skipSpace(text, at);
    const end = matchEnd(TAG_END, text, next);
    if (end >= 0) return finish(end, text[next] === "/");
    const reply = attribute(text, next, session);
    if (reply.status) {
      attributes.push(reply.value);
      previous = next;
      at = reply.index;
    } else if (matchEnd(AFTER_TAG, text, next) >= 0 && !endsInString(text, previous, at)) {
      // The end of the tag may have gone with a mistake that was just reported.
      if (at !== recoveredAt) reportUnfinished(session, name);
      return finish(at, !(startsLine(text, next) && indentationAt(text, next) > indentationAt(text, start)));
    } else {
      recoveredAt = previous = at = recover(session, previous, next, IN_TAG);
    }
  }
};

/** Whether the last attribute is a string that ran on to another's opening quote. */
function endsInString(text: string, start: number, end: number): boolean {
  return text.startsWith('="', end - 2) && text.slice(start, end).includes("\n");
}

export const closingTag: Reader<{ name: Word | null; finished: boolean; span: Span }> = sequence(
  [keyword("<"), keyword("/"), optional(identifier), optional(keyword(">"))],
  ([, , name, end], span) => ({ name, finished: end !== null, span }),
);

function reportLowerCase(session: Session, { text, span }: Word): void {
  session.report({
    code: "unexpected-token",
    span,
    message: `\`${text}\` cannot name a component`,
    hint: `a component's name starts with a capital letter, as in \`<${text.replace(/./, (first) => first.toUpperCase())}>\``,
  });
}

function reportUnfinished(session: Session, { text, span }: Word): void {
  if (session.lostEnd) return;
  session.report({
    code: "unclosed-tag",
    span,
    message: `the tag \`<${text}\` is never finished`,
    hint: "end it with `/>`, or with `>` if it has children",
  });
}
