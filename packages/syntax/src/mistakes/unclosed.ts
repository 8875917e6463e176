import type { Span } from "@paxc/diagnostics";
import type { Mistake, Session } from "../grammar/session.ts";
import { closesSomethingOuter } from "./layout.ts";

export const CLOSERS: Record<string, string> = { "{": "}", "(": ")", "[": "]" };

/** `opener` is a bracket or an element's name. */
export function unclosed(opener: string, span: Span): Mistake {
  return Object.hasOwn(CLOSERS, opener)
    ? {
        code: "unclosed-bracket",
        span,
        message: `this \`${opener}\` is never closed`,
        hint: `add the missing \`${CLOSERS[opener]}\``,
      }
    : {
        code: "unclosed-element",
        span,
        message: `\`<${opener}>\` is never closed`,
        hint: `add \`</${opener}>\` after its children, or end the tag with \`/>\``,
      };
}

/** Blames an inner one of the same kind instead, if the indentation shows that it took this one's closer. */
export function reportUnclosed(session: Session, opener: string, span: Span): void {
  if (session.lostEnd) return;
  const { closed, text } = session;
  const thief = closed.findIndex(
    (pair) =>
      pair.opener === opener &&
      pair.span.start > span.start &&
      closesSomethingOuter(text, pair.closedAt, pair.span.start),
  );
  session.report(unclosed(opener, thief < 0 ? span : closed.splice(thief, 1)[0]!.span));
}
