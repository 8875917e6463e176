// Spellings that people bring from HTML, CSS, JavaScript and Rust.
import { changeTo, meaning, offering, replacing, type Hint } from "@paxc/diagnostics";
import { A_CLASS } from "../grammar/attributes.ts";
import { AN_OPERATOR } from "../grammar/expressions.ts";
import type { Mistake } from "../grammar/session.ts";
import { ahead, before, type Failure, type Found, type Rule } from "./failure.ts";

export function unexpected({ span }: Found, message: string, hint: Hint): Mistake {
  return { code: "unexpected-token", span, message, hint };
}

const hexColor: Rule = (failure) => {
  const hex = ahead(failure, /#(?:[\da-f]{8}|[\da-f]{6}|[\da-f]{3,4})\b/iy);
  if (!hex || !failure.expected.includes("a value")) return undefined;
  const digits = hex.text.length > 5 ? hex.text.slice(1) : hex.text.slice(1).replace(/./g, "$&$&");
  const channels = digits.match(/../g)!.map((pair) => parseInt(pair, 16));
  return unexpected(
    hex,
    "Pax has no hex colours",
    replacing("write", `${channels.length === 3 ? "rgb" : "rgba"}(${channels.join(", ")})`),
  );
};

const fractionalChannel: Rule = (failure) => {
  const whole = before(failure, /\b(?:rgb|hsl)a?\([^()]*?(\d*)$/);
  const fraction = ahead(failure, /\.\d+/y);
  if (!whole || !fraction || failure.expected.includes(AN_OPERATOR)) return undefined;
  const value = Number(whole.text + fraction.text);
  const example = value <= 1 ? `${Number((value * 100).toFixed(4))}%` : Math.round(value);
  const span = { start: whole.span.start, end: fraction.span.end };
  return unexpected(
    { ...whole, span },
    "a colour's channel is a whole number up to 255, or a percentage",
    replacing("write", String(example)),
  );
};

const channelCount: Rule = (failure) => {
  const space = before(failure, /\b((?:rgb|hsl)a?)\([^()]*$/);
  const call = space && ahead({ ...failure, at: space.span.end }, /\([^()\n]*\)/y);
  if (!call) return undefined;
  const given = call.text
    .slice(1, -1)
    .split(",")
    .filter((channel) => channel.trim()).length;
  if (given === space.text.length) return undefined;
  const sibling = given === 3 ? space.text.slice(0, 3) : given === 4 ? `${space.text}a` : undefined;
  return unexpected(
    space,
    `\`${space.text}\` takes ${space.text.length} arguments, but is given ${given}`,
    sibling ? meaning(sibling) : "give one for each letter of its name, parted by commas",
  );
};

const calledHandler: Rule = (failure) => {
  const handler = before(failure, /@\w+\s*[=:]\s*([\w.]+)$/);
  const call = handler && ahead(failure, /\([^()\n]*\)/y);
  if (!call) return undefined;
  const hint = offering(`write \`${handler.text}\``, changeTo("", { isCertain: call.text === "()" }));
  return unexpected(call, "a handler is named, not called", hint);
};

const boundField: Rule = (failure) => {
  const field = before(failure, /=\s*(bind:[\w.]+)$/) && ahead(failure, /\.\w+|\[[^\]\n]*\]/y);
  return (
    field &&
    unexpected(
      field,
      "`bind:` takes a whole property, not a part of one",
      "give that part a property of its own",
    )
  );
};

const unquotedClass: Rule = (failure) => {
  const name = failure.expected.includes(A_CLASS) && ahead(failure, /[\w-]+/y);
  if (!name) return undefined;
  // Until classes took quotes, a name that stood alone was always a class.
  const standsAlone = ahead({ ...failure, at: name.span.end }, /\s(?!\s*[?+|&=.])|\/?>/y) !== undefined;
  const hint = `write \`class="${name.text}"\`, or \`class={${name.text}}\` for a property`;
  const changes = [changeTo(`"${name.text}"`, { isCertain: true }), changeTo(`{${name.text}}`)];
  return unexpected(name, "a class's name needs quotes", standsAlone ? offering(hint, ...changes) : hint);
};

const wrappedHandler: Rule = (failure) => {
  const wrapped = failure.expected.includes("a handler's name") && ahead(failure, /[{"]\s*[\w.]+\s*[}"]/y);
  return wrapped
    ? unexpected(
        wrapped,
        "a handler is named without braces or quotes",
        replacing("write", wrapped.text.slice(1, -1).trim(), { isCertain: true }),
      )
    : undefined;
};

const misplacedComment: Rule = (failure) => {
  // In an expression, the comment's first character has been read as an operator.
  const comment = ahead(failure, /\/[/*]|<!--/y) ?? ahead({ ...failure, at: failure.at - 1 }, /\/[/*]/y);
  return (
    comment &&
    unexpected(comment, "a comment is not allowed here", "move it between elements or between settings")
  );
};

const semicolon: Rule = (failure) => {
  const found = ahead(failure, /;/y);
  return found && unexpected(found, "Pax has no semicolons", offering("remove it", changeTo("")));
};

const OPERATORS: Record<string, [message: string, spelling: string]> = {
  "%": ["`%` is the unit of percentages, not the remainder", "%%"],
  "=": ["`=` does not compare", "=="],
  "&": ["`&` is not an operator", "&&"],
  "|": ["`|` is not an operator", "||"],
  and: ["`and` is not an operator", "&&"],
  or: ["`or` is not an operator", "||"],
  "===": ["`===` is not an operator", "=="],
  "!==": ["`!==` is not an operator", "!="],
  "**": ["`**` is not an operator", "^"],
  "..=": ["a range cannot include its end", ".."],
};

const foreignOperator: Rule = (failure) => {
  const operator =
    ahead({ ...failure, at: failure.at - 2 }, /[=!]==|\.\.=/y) ??
    ahead({ ...failure, at: failure.at - 1 }, /\*\*/y) ??
    (failure.expected.includes(AN_OPERATOR)
      ? ahead(failure, /%(?=\s*[\w($])|[=&|]|(?:and|or)\b/y)
      : undefined);
  if (
    !operator ||
    (operator.text === "=" && failure.expected.includes("`}`") && before(failure, /[^\s{]\s+(\w+)$/))
  )
    return undefined;
  const [message, spelling] = OPERATORS[operator.text]!;
  const isCertain = operator.text === "===" || operator.text === "!==";
  return unexpected(operator, message, replacing("write", spelling, { isCertain }));
};

const rustCall: Rule = (failure) => {
  const name =
    failure.expected.includes(AN_OPERATOR) && ahead(failure, /\(/y) && before(failure, /([A-Za-z_]\w*)$/);
  if (!name) return undefined;
  if (name.text === "Some")
    return unexpected(name, "`Some` takes only a constant", "write the value alone, or `Option::Some(…)`");
  const receiver = before(failure, /([\w.$]+)\.\w+$/)?.text;
  if (!receiver)
    return unexpected(
      name,
      `\`${name.text}\` is called without the type that it belongs to`,
      `write it as in \`Math::max(a, b)\``,
    );
  const hint =
    name.text === "len"
      ? `write \`Math::len(${receiver})\``
      : "compute the value in Rust, as a property or a helper function";
  return unexpected(name, `an expression cannot call the method \`${name.text}\``, hint);
};

/** `1em`, `1 px`, and `count px` */
const wrongUnit: Rule = (failure) => {
  const asName =
    failure.at > failure.start && /\d\s*$/.test(failure.text.slice(failure.previous, failure.start));
  const place: Failure = asName ? { ...failure, at: failure.start } : failure;
  const unit = ahead(place, /(?:[a-z]+\b|%)(?!\s*[:=])/y);
  if (!unit || (asName && failure.text.slice(unit.span.end, failure.at).trim())) return undefined;
  const isUnit = /^(?:px|deg|rad|ms|s|f|%)$/.test(unit.text);
  const amount = before(place, /(?<![\w.])([\d.]+\s*)$/)?.text;
  if (amount && isUnit) {
    const span = { start: unit.span.start - amount.length, end: unit.span.end };
    return unexpected(
      unit,
      "a unit must touch its number",
      replacing("write", amount.trim() + unit.text, { span }),
    );
  }
  if (amount && !/\s/.test(amount))
    return unexpected(
      unit,
      `\`${unit.text}\` is not a unit`,
      "the units are `px`, `%`, `deg`, `rad`, `ms`, `s` and `f`",
    );
  if (!isUnit || !failure.expected.includes(AN_OPERATOR)) return undefined;
  return unexpected(unit, "a unit must touch a number or a closing parenthesis", `write \`(…)${unit.text}\``);
};

export const foreignHabits: Rule[] = [
  hexColor,
  fractionalChannel,
  channelCount,
  calledHandler,
  boundField,
  unquotedClass,
  wrappedHandler,
  misplacedComment,
  semicolon,
  foreignOperator,
  rustCall,
  wrongUnit,
];
