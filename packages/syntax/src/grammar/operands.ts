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
  type Reader,
  sequence,
  withComma,
  word,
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
export const operand: Reader<Expression> = lazy(() => {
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

export const variable: Reader<Variable> = lazy(() => {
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
const memberName: Reader<Word> = (text, at, session) =>
  (text[at] === "." ? identifier : name)(text, at, session);

/** `pair.0` and `items[0]`. Pax reads these before any other variable, and lets nothing follow them. */
const constantAccess: Reader<Variable> = lazy(() => {
  const position = sequence([keyword("."), integer], ([, position], span): Accessor => ({
    kind: "position",
    span,
    position,
  }));
  const integerOnly = sequence([integer, keyword("]")], () => null);
  const constant: Reader<Expression> = (text, at, session) => {
    const ahead = integerOnly(text, at, session);
    return ahead.status ? expression(text, at, session) : ahead;
  };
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

const bound: Reader<Expression> = lazy(() => choice(literal, constantAccess, variable));

const rangeEnd = sequence([word<"..">(/\.\./y), expecting("a value", bound)], ([operator, to]) => ({
  operator,
  to,
}));

export const range: Reader<Range> = sequence([bound, rangeEnd], ([from, rest], span) => ({
  kind: "range",
  span,
  from,
  ...rest,
}));

function isReceiver({ text }: Word): boolean {
  return text === "self" || text === "this";
}

function index(inner: Reader<Expression>): Reader<Accessor> {
  return sequence([keyword("["), inner, mark("]")], ([, index], span) => ({ kind: "index", span, index }));
}

function group(): Reader<Group> {
  return sequence(
    [keyword("("), expression, mark(")"), optional(touchingUnit)],
    ([, inner, , unit], span) => ({ kind: "group", span, inner, unit }),
  );
}

function tuple(): Reader<TupleExpression> {
  return sequence([keyword("("), commaList(expression), mark(")")], ([, items], span) => ({
    kind: "tuple-expression",
    span,
    items,
  }));
}

function list(): Reader<ListExpression> {
  return sequence(
    [keyword("["), withComma(optional(commaList(expression))), mark("]")],
    ([, items], span) => ({ kind: "list-expression", span, items: items ?? [] }),
  );
}

function colorCall(): Reader<ColorCall> {
  return sequence([colorFunction(expression)], ([{ space, channels }], span) => ({
    kind: "color-call",
    span,
    space,
    args: channels,
  }));
}

function call(): Reader<Call> {
  const args = sequence(
    [keyword("("), optional(withComma(commaList(expression))), mark(")")],
    ([, values]) => values ?? [],
  );
  return sequence([path, optional(args)], ([path, args], span) => ({ kind: "call", span, path, args }));
}

function object(): Reader<ObjectExpression> {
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
