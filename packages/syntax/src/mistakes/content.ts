import { matchEnd, skipSpace } from "../grammar/combinators.ts";
import type { Mistake, Session } from "../grammar/session.ts";
import type { TemplateItem } from "../tree/index.ts";
import { strayCharacter, unclosedComment } from "./characters.ts";
import { explain, failureAt } from "./explain.ts";
import { skipMistake } from "./skip.ts";

const NEXT_NODE = /<|\}|\/[/*]|@\s*(?:settings|timeline)\b|(?:if|for)\b[^\n<]*\{|slot\s*\(/y;
const WORDS = /[^\r\n<]*[^\s<]/y;

/** Reports text that is no node where one should be, and gives the place to read on from. */
export function recoverAmongNodes(
  session: Session,
  start: number,
  previous: TemplateItem | undefined,
): number {
  const { mistake, end } = identify(session, start, previous);
  session.report(mistake);
  session.forgetClues();
  return (
    end ?? skipMistake(session.text, { from: start, at: start, resume: NEXT_NODE, amongNodes: true }).end
  );
}

function identify(
  session: Session,
  start: number,
  previous: TemplateItem | undefined,
): { mistake: Mistake; end?: number } {
  const { text } = session;
  const comment = unclosedComment(text, start);
  if (comment) {
    session.lostEnd = true;
    return { mistake: comment, end: text.length };
  }
  const stray = strayCharacter(text, start);
  if (stray && /^[\s\p{Cf}]/u.test(text[start]!)) return { mistake: stray, end: stray.span.end };

  const startsWith = (pattern: RegExp): boolean => matchEnd(pattern, text, start) >= 0;
  const unexpected = (pattern: RegExp, message: string, hint: string): { mistake: Mistake } => ({
    mistake: {
      code: "unexpected-token",
      span: { start, end: matchEnd(pattern, text, start) },
      message,
      hint,
    },
  });
  const inside = session.open.length > 0;
  if (startsWith(/else\b/y)) {
    const hint =
      previous?.kind === "comment"
        ? "no comment is allowed between `}` and `else`: move it into a branch"
        : "write `if condition { … } else { … }`";
    return unexpected(/else/y, "this `else` does not follow the `}` of an `if`, or lacks its `{`", hint);
  }
  if (inside && startsWith(/@\s*(?:settings|timeline)\b/y)) {
    return unexpected(
      /@\s*\w+/y,
      "this block is not allowed inside an element",
      "move it to the top level of the template",
    );
  }
  if (startsWith(/@\s*(?!settings\b|timeline\b)\w/y)) {
    return unexpected(
      /@\s*\w+/y,
      "a template has no such block",
      "the blocks are `@settings { … }` and `@timeline { … }`",
    );
  }
  if (startsWith(/[@<]|slot\s*\(/y)) {
    if (text[start] === "<") session.expect(skipSpace(text, start + 1), "a component's name");
    return { mistake: explain(failureAt(session, start, start, "an element")) };
  }
  if (!startsWith(/[\p{L}\p{N}"'“‘{]/uy))
    return {
      mistake:
        stray ?? explain({ ...failureAt(session, start, start, "an element"), at: start, expected: [] }),
    };
  return {
    mistake: {
      code: "text-content",
      span: { start, end: matchEnd(WORDS, text, start) },
      message: inside
        ? "text and values are not allowed between tags"
        : "text and values are not allowed outside a tag",
      hint: `give it to a \`text\` property, as in \`<Text text=${text[start] === "{" ? "{…}" : '"…"'}/>\``,
    },
  };
}
