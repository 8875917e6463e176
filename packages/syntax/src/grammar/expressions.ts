import type { Expression, InfixOperator, PrefixOperator, Word } from "../tree/index.ts";
import {
  expecting,
  FAILURE,
  lazy,
  many,
  optional,
  type Reader,
  recursive,
  sequence,
  skipSpace,
  success,
  word,
} from "./combinators.ts";
import { operand } from "./operands.ts";

// prettier-ignore
const PRECEDENCE: Record<InfixOperator, number> = {
  "??": 0, "||": 1, "&&": 2, "==": 3, "!=": 3, "<": 3, "<=": 3, ">": 3, ">=": 3,
  "+": 4, "-": 4, "*": 5, "/": 5, "%%": 5, "^": 6,
};

export const AN_OPERATOR = "an operator";

interface Step {
  readonly operator: Word<InfixOperator>;
  readonly right: Expression;
}

export const expression: Reader<Expression> = lazy(() => {
  const term = prefixed(expecting("a value", operand));
  const infix = expecting(AN_OPERATOR, word<InfixOperator>(/&&|\|\||%%|\?\?|[=!]=|[<>]=?|[-+*/^]/y));
  const steps = many(sequence([infix, term], ([operator, right]): Step => ({ operator, right })));
  const chain = sequence([term, steps], ([first, rest], span, session) => {
    session.grow(rest.length, span.start);
    return byPrecedence(first, rest);
  });
  const arms = sequence(
    [word<"?">(/\?/y), expression, expecting("`:`", word<":">(/:/y)), expression],
    ([question, whenTrue, colon, whenFalse]) => ({ question, whenTrue, colon, whenFalse }),
  );
  const whole = sequence([chain, optional(arms)], ([condition, rest], span): Expression =>
    rest ? { kind: "ternary", span, condition, ...rest } : condition,
  );
  return recursive(1, measured(whole));
});

/** An expression's height is that of its tallest part, however many parts it has. */
function measured(whole: Reader<Expression>): Reader<Expression> {
  return (text, at, session) => {
    const siblings = session.height;
    session.height = 0;
    const reply = whole(text, at, session);
    session.height = Math.max(siblings, session.height);
    return reply;
  };
}

/** A prefix binds tighter than any other operator, `^` included. */
function prefixed(inner: Reader<Expression>): Reader<Expression> {
  const prefixes = many(word<PrefixOperator>(/[-!]/y));
  return (text, from, session) => {
    const at = skipSpace(text, from);
    if (text[at] !== "-" && text[at] !== "!") return inner(text, at, session);
    const operators = prefixes(text, at, session);
    const reply = inner(text, operators.index, session);
    if (!operators.status || !reply.status) return FAILURE;
    // One prefix on each term of a long sum adds one level to the tree, and is not worth counting.
    session.grow(operators.value.length - 1, at);
    const wrap = (operand: Expression, operator: Word<PrefixOperator>): Expression => ({
      kind: "prefix",
      span: { start: operator.span.start, end: reply.index },
      operator,
      operand,
    });
    return success(reply.index, operators.value.reduceRight(wrap, reply.value));
  };
}

function byPrecedence(first: Expression, steps: readonly Step[]): Expression {
  let next = 0;
  const climb = (left: Expression, weakest: number): Expression => {
    for (let step = steps[next]; step && PRECEDENCE[step.operator.text] >= weakest; step = steps[next]) {
      next++;
      const { operator } = step;
      const groupsRight = operator.text === "^" || operator.text === "??";
      const right = climb(step.right, PRECEDENCE[operator.text] + (groupsRight ? 0 : 1));
      left = { kind: "infix", span: { start: left.span.start, end: right.span.end }, left, operator, right };
    }
    return left;
  };
  return climb(first, 0);
}
