import { explain, failureAt } from "../mistakes/explain.ts";
import { isFollowedByBody } from "../mistakes/layout.ts";
import { FAILURE, mark, matchEnd, type Reader, skipSpace, success } from "./combinators.ts";
import type { Session } from "./session.ts";

const openBrace = mark("{");
/** The rest of a line up to the `{` of a body. */
const UP_TO_BODY = /[^\r\n]*?\s*(?=\{\s*?(?:[\r\n<}.#]|\/[/*]))/y;
const REST_OF_LINE = /[^\r\n<}]*/y;

/**
 * What stands between `if` or `for` and its body. A mistake in it is reported and gives null, so
 * that the body is still read. It fails only on a word such as `format`, which is no keyword after all.
 */
export function header<T>(inner: Reader<T>): Reader<T | null> {
  return (text, from, session) => {
    const start = skipSpace(text, from);
    const reply = inner(text, start, session);
    if (reply.status && openBrace(text, reply.index, session).status) return reply;
    if (start === from && /\w/.test(text.charAt(start))) return FAILURE;
    if (reply.status && text[reply.index - 1] === "}") {
      reportBodyReadAsObject(session, text.lastIndexOf("{", reply.index - 1));
      return success(reply.index, null);
    }
    const body = matchEnd(UP_TO_BODY, text, start);
    const end = body < 0 ? matchEnd(REST_OF_LINE, text, start) : body;
    // A body that lacks its `{` reports that itself.
    if (!isFollowedByBody(text, end))
      session.report(explain(failureAt(session, start, start, "a condition")));
    session.forgetClues();
    return success(end, null);
  };
}

function reportBodyReadAsObject(session: Session, brace: number): void {
  session.report({
    code: "unexpected-token",
    span: { start: brace, end: brace + 1 },
    message: "these braces hold no element, so they are read as an object named by the word before them",
    hint: "put an element in the body, or write `self.` before the name",
  });
}
