import type {
  Attribute,
  EventBinding,
  ListLiteral,
  Property,
  Transition,
  TransitionTimeline,
  TwoWayBinding,
} from "../tree/index.ts";
import {
  braces,
  choice,
  dispatch,
  expecting,
  keyword,
  many,
  mark,
  type Reader,
  sequence,
  success,
  withComma,
  word,
} from "./combinators.ts";
import { comment, identifier, LETTERS, name, reference, string } from "./tokens.ts";
import { braced, propertyValue, timelineSetting, track } from "./values.ts";

export const A_CLASS = "a class";

const equals = mark("=");

const classList = sequence(
  [keyword("["), many(withComma(string)), mark("]")],
  ([, items], span): ListLiteral => ({ kind: "list", span, items, withoutComma: [] }),
);
const classValue = expecting(A_CLASS, choice(classList, string, braced));
const bindTarget = sequence([keyword("bind"), keyword(":"), reference], ([, , target]) => target);
const assigned = sequence([identifier, equals], ([name]) => name);

const property: Reader<Property | TwoWayBinding> = (text, start, session) => {
  const head = assigned(text, start, session);
  if (!head.status) return head;
  const name = head.value;
  const target = bindTarget(text, head.index, session);
  if (target.status)
    return success(target.index, {
      kind: "bind",
      span: { start, end: target.index },
      name,
      target: target.value,
    });
  const value = (name.text === "class" ? classValue : propertyValue)(text, head.index, session);
  if (!value.status) return value;
  return success(value.index, {
    kind: "property",
    span: { start, end: value.index },
    name,
    value: value.value,
  });
};

const transitionTimeline = sequence(
  [keyword("@"), keyword("timeline"), braces(choice(timelineSetting, track, comment))],
  ([, , entries], span): TransitionTimeline => ({ kind: "transition-timeline", span, entries }),
);

const transition = sequence(
  [keyword("@"), word<"in" | "out">(/in|out/y), keyword("="), choice(transitionTimeline, reference)],
  ([, name, , timeline], span): Transition => ({ kind: "transition", span, name, timeline }),
);

const event = sequence(
  [keyword("@"), name, equals, expecting("a handler's name", reference)],
  ([, name, , handler], span): EventBinding => ({ kind: "event", span, name, handler }),
);

export const attribute: Reader<Attribute> = dispatch<Attribute>({
  "@": choice(transition, event),
  [LETTERS]: property,
});
