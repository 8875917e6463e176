import type {
  Accessor,
  Call,
  ColorCall,
  Expression,
  Field,
  Group,
  ListExpression,
  ObjectExpression,
  Range,
  TupleExpression,
  Variable,
  Word,
} from "../tree/index.ts";
import { colorFunction } from "./colors.ts";
import {
  braces,
  choice,
  commaList,
  dispatch,
  expecting,
  guarded,
  keyword,
  lazy,
  many,
  mark,
  optional,
  parser,
  run,
  sequence,
  withComma,
  word,
  type Parser,
} from "./combinators.ts";
import { expression } from "./expressions.ts";
import { literal } from "./literals.ts";
import {
  assignment,
  identifier,
  integer,
  LETTERS,
  name,
  NUMBER_STARTS,
  path,
  touchingUnit,
} from "./tokens.ts";

// The order of each choice is Pax's, and decides what an ambiguous text means.
export const operand: Parser<Expression> = lazy(() => {
  const simple = sequence([bound, optional(rangeEnd)], ([from, rest], span): Expression =>
    rest ? { kind: "range", span, from, ...rest } : from,
  );
  return dispatch<Expression>({
    "(": choice(group(), range, tuple(), literal),
    "[": choice(range, list(), literal),
    "{": choice(object(), simple),
    [LETTERS]: guarded(/[\w-]+\s*(?:[({]|::)/y, choice(colorCall(), call(), object(), simple), simple),
    [`${NUMBER_STARTS}"$`]: simple,
  });
});

export const variable: Parser<Variable> = lazy(() => {
  const member = sequence([keyword("."), memberName], ([, name], span): Accessor => ({
    kind: "member",
    span,
    name,
  }));
  const accessors = many(dispatch({ ".": member, "[": index(expression) }));
  return sequence(
    [optional(keyword("$")), identifier, accessors],
    ([dollar, first, accessors], span): Variable => {
      const [next] = accessors;
      const global = dollar !== null;
      return isReceiver(first) && next?.kind === "member"
        ? { kind: "variable", span, global, receiver: first, name: next.name, accessors: accessors.slice(1) }
        : { kind: "variable", span, global, receiver: null, name: first, accessors };
    },
  );
});

/** The second dot of a range is no failed name. */
const memberName: Parser<Word> = parser((text, at) => run(text[at] === "." ? identifier : name, text, at));

/** `pair.0` and `items[0]`. Pax reads these before any other variable, and lets nothing follow them. */
const constantAccess: Parser<Variable> = lazy(() => {
  const position = sequence([keyword("."), integer], ([, position], span): Accessor => ({
    kind: "position",
    span,
    position,
  }));
  const integerOnly = sequence([integer, keyword("]")], () => null);
  const constant = parser((text, at) => {
    const ahead = run(integerOnly, text, at);
    return ahead.status ? run(expression, text, at) : ahead;
  });
  return sequence(
    [identifier, dispatch({ ".": position, "[": index(constant) })],
    ([name, accessor], span): Variable => ({
      kind: "variable",
      span,
      global: false,
      receiver: null,
      name,
      accessors: [accessor],
    }),
  );
});

const bound: Parser<Expression> = lazy(() => choice(literal, constantAccess, variable));

const rangeEnd = sequence([word<"..">(/\.\./y), expecting("a value", bound)], ([operator, to]) => ({
  operator,
  to,
}));

export const range: Parser<Range> = sequence([bound, rangeEnd], ([from, rest], span) => ({
  kind: "range",
  span,
  from,
  ...rest,
}));

function isReceiver({ text }: Word): boolean {
  return text === "self" || text === "this";
}

function index(inner: Parser<Expression>): Parser<Accessor> {
  return sequence([keyword("["), inner, mark("]")], ([, index], span) => ({ kind: "index", span, index }));
}

function group(): Parser<Group> {
  return sequence(
    [keyword("("), expression, mark(")"), optional(touchingUnit)],
    ([, inner, , unit], span) => ({ kind: "group", span, inner, unit }),
  );
}

function tuple(): Parser<TupleExpression> {
  return sequence([keyword("("), commaList(expression), mark(")")], ([, items], span) => ({
    kind: "tuple-expression",
    span,
    items,
  }));
}

function list(): Parser<ListExpression> {
  return sequence(
    [keyword("["), withComma(optional(commaList(expression))), mark("]")],
    ([, items], span) => ({ kind: "list-expression", span, items: items ?? [] }),
  );
}

function colorCall(): Parser<ColorCall> {
  return sequence([colorFunction(expression)], ([{ space, channels }], span) => ({
    kind: "color-call",
    span,
    space,
    args: channels,
  }));
}

function call(): Parser<Call> {
  const args = sequence(
    [keyword("("), optional(withComma(commaList(expression))), mark(")")],
    ([, values]) => values ?? [],
  );
  return sequence([path, optional(args)], ([path, args], span) => ({ kind: "call", span, path, args }));
}

function object(): Parser<ObjectExpression> {
  const field = sequence([identifier, assignment, expression], ([name, , value], span): Field => ({
    kind: "field",
    span,
    name,
    value,
  }));
  return sequence([optional(identifier), braces(withComma(field), keyword("{"))], ([type, fields], span) => ({
    kind: "object-expression",
    span,
    type,
    fields,
  }));
}
