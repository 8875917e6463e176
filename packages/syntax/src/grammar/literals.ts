import type {
  ColorLiteral,
  EnumLiteral,
  ListLiteral,
  Literal,
  ObjectLiteral,
  OptionLiteral,
  TupleLiteral,
} from "../tree/index.ts";
import { colorFunction } from "./colors.ts";
import {
  braces,
  choice,
  commaList,
  dispatch,
  expecting,
  keyword,
  lazy,
  many,
  mark,
  optional,
  type Reader,
  recursive,
  sequence,
  withComma,
} from "./combinators.ts";
import {
  boolean,
  CAPITALS,
  comment,
  integer,
  LETTERS,
  measure,
  namedColor,
  none,
  number,
  NUMBER_STARTS,
  path,
  string,
  typeName,
} from "./tokens.ts";
import { listItem, objectSetting } from "./values.ts";

// The order of each choice is Pax's, and decides what an ambiguous text means.
export const literal: Reader<Literal> = lazy(() => {
  const [anEnum, anObject] = [enumValue(), object()];
  const compound = recursive(
    0,
    dispatch<Literal>({
      "[": list(),
      "(": tuple(),
      "{": anObject,
      [LETTERS]: anEnum,
      [CAPITALS]: choice(namedColor, some(), none, anEnum, anObject),
      rh: choice(color(), anEnum),
      tf: choice(anEnum, boolean),
    }),
  );
  return dispatch<Literal>({ [NUMBER_STARTS]: number, '"': string, [`[({${LETTERS}`]: compound });
});

const argument = expecting("a value", literal);

function color(): Reader<ColorLiteral> {
  const channel = expecting("a number", choice(measure, integer));
  return sequence([colorFunction(channel)], ([parts]) => ({ kind: "color", ...parts }));
}

function some(): Reader<OptionLiteral> {
  return sequence(
    [optional(keyword("Option::")), keyword("Some"), keyword("("), argument, mark(")")],
    ([, , , value], span) => ({ kind: "option", span, value }),
  );
}

function enumValue(): Reader<EnumLiteral> {
  const args = sequence([keyword("("), withComma(commaList(argument)), mark(")")], ([, values]) => values);
  return sequence([path, optional(args)], ([path, args], span) => ({ kind: "enum", span, path, args }));
}

function tuple(): Reader<TupleLiteral> {
  return sequence([keyword("("), commaList(argument), mark(")")], ([, items], span) => ({
    kind: "tuple",
    span,
    items,
  }));
}

function list(): Reader<ListLiteral> {
  const entry = sequence([listItem, optional(keyword(","))], ([item, comma]) => ({ item, comma }));
  return sequence([keyword("["), many(entry), mark("]")], ([, entries], span) => ({
    kind: "list",
    span,
    items: entries.map(({ item }) => item),
    withoutComma: entries.slice(0, -1).flatMap(({ comma }, index) => (comma ? [] : [index])),
  }));
}

function object(): Reader<ObjectLiteral> {
  const body = braces(choice(objectSetting, comment), keyword("{"));
  return sequence([optional(typeName), body], ([type, entries], span) => ({
    kind: "object",
    span,
    type,
    entries,
  }));
}
