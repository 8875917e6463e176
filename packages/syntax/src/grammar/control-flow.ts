import type { Parser } from "parsimmon";
import type { Expression, For, ForHeader, If, Slot, TemplateNode, Word } from "../tree/index.ts";
import { branchesOf } from "./bodies.ts";
import { choice, expecting, keyword, mark, optional, type Reader, sequence, success } from "./combinators.ts";
import { expression } from "./expressions.ts";
import { header } from "./headers.ts";
import { range, variable } from "./operands.ts";
import type { Session } from "./session.ts";
import { construct } from "./structure.ts";
import { name } from "./tokens.ts";

const loopNames = choice(
  sequence([name], ([item]) => ({ item, index: null as Word | null })),
  sequence([keyword("("), name, mark(","), name, mark(")")], ([, item, , index]) => ({ item, index })),
);

const writtenSource = expecting("a list's name or a range", choice(range, variable));

/** Pax finds where the source ends by one rule, then reads that text again as an expression, as far as it can. */
const loopSource: Reader<{ source: Expression; shortenedSource: Expression | null }> = (
  text,
  at,
  session,
) => {
  const written = writtenSource(text, at, session);
  if (!written.status) return written;
  session.memo.clear();
  const reread = expression(text.slice(0, written.index), at, session);
  session.forgetClues();
  if (!reread.status) return reread;
  const isWhole = reread.index === written.index;
  return success(written.index, {
    source: isWhole ? reread.value : written.value,
    shortenedSource: isWhole ? null : reread.value,
  });
};

const loopKey = sequence([keyword("key"), expression], ([, key]) => key);

const loopHeader = sequence(
  [loopNames, mark("in"), loopSource, optional(loopKey)],
  ([names, , source, key], span): ForHeader => ({ kind: "for-header", span, ...names, ...source, key }),
);

export function loopAround(session: Session, body: Parser<TemplateNode[]>): Parser<For> {
  const parts = [keyword("for"), header(loopHeader), body.fallback(null)] as const;
  return construct(session, parts, ([, header, body], span) => ({
    kind: "for",
    span,
    header,
    body: body ?? [],
  }));
}

export function conditionalAround(session: Session, body: Parser<TemplateNode[]>): Parser<If> {
  return construct(session, [branchesOf(session, body)], ([branches], span) => ({
    kind: "if",
    span,
    branches,
  }));
}

export const slot: Reader<Slot> = sequence(
  [keyword("slot"), keyword("("), optional(expression), mark(")")],
  ([, , index], span) => ({ kind: "slot", span, index }),
);
