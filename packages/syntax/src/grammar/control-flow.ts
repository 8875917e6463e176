import type { Expression, For, ForHeader, If, Slot, TemplateNode, Word } from "../tree/index.ts";
import { branchesOf } from "./bodies.ts";
import {
  choice,
  expecting,
  keyword,
  mark,
  optional,
  parser,
  run,
  sequence,
  success,
  type Parser,
} from "./combinators.ts";
import { expression } from "./expressions.ts";
import { header } from "./headers.ts";
import { range, variable } from "./operands.ts";
import { session } from "./session.ts";
import { name } from "./tokens.ts";

const loopNames = choice(
  sequence([name], ([item]) => ({ item, index: null as Word | null })),
  sequence([keyword("("), name, mark(","), name, mark(")")], ([, item, , index]) => ({ item, index })),
);

const writtenSource = expecting("a list's name or a range", choice(range, variable));

/** Pax finds where the source ends by one rule, then reads that text again as an expression, as far as it can. */
const loopSource = parser<{ source: Expression; shortenedSource: Expression | null }>((text, at) => {
  const written = run(writtenSource, text, at);
  if (!written.status) return written;
  session.memo.clear();
  const reread = run(expression, text.slice(0, written.index), at);
  session.forgetClues();
  if (!reread.status) return reread;
  const isWhole = reread.index === written.index;
  return success(written.index, {
    source: isWhole ? reread.value : written.value,
    shortenedSource: isWhole ? null : reread.value,
  });
});

const loopKey = sequence([keyword("key"), expression], ([, key]) => key);

const loopHeader = sequence(
  [loopNames, mark("in"), loopSource, optional(loopKey)],
  ([names, , source, key], span): ForHeader => ({ kind: "for-header", span, ...names, ...source, key }),
);

export function loopAround(body: Parser<TemplateNode[]>): Parser<For> {
  return sequence([keyword("for"), header(loopHeader), optional(body)], ([, header, body], span) => ({
    kind: "for",
    span,
    header,
    body: body ?? [],
  }));
}

export function conditionalAround(body: Parser<TemplateNode[]>): Parser<If> {
  return sequence([branchesOf(body)], ([branches], span) => ({ kind: "if", span, branches }));
}

export const slot: Parser<Slot> = sequence(
  [keyword("slot"), keyword("("), optional(expression), mark(")")],
  ([, , index], span) => ({ kind: "slot", span, index }),
);
