// Texts that look right, and that Pax's grammar reads in a way of its own.
import { changeTo, offering, replacing } from "@paxc/diagnostics";
import { skipSpace } from "../grammar/combinators.ts";
import { AN_OPERATOR, expression } from "../grammar/expressions.ts";
import { NAME } from "../grammar/tokens.ts";
import { propertyValue } from "../grammar/values.ts";
import { ahead, before, type Rule } from "./failure.ts";
import { unexpected } from "./habits.ts";

const splitName: Rule = ({ session, text, previous, at }) => {
  const keyword = session.splitWord;
  if (!keyword || keyword.start < previous || keyword.start > at) return undefined;
  const name = ahead({ text, at: keyword.start }, NAME)!;
  const start = text.slice(keyword.start, keyword.end);
  const isWholeValue = session.lastValueStart === keyword.start;
  return unexpected(
    name,
    `\`${name.text}\` starts with \`${start}\`, and Pax reads it as that value`,
    offering(
      `write \`self.${name.text}\`, inside braces`,
      changeTo(isWholeValue ? `{self.${name.text}}` : `self.${name.text}`),
    ),
  );
};

const accessAfterIndex: Rule = (failure) => {
  const access = ahead(failure, /[.[]/y) && before(failure, /(?<![\w.$-])([A-Za-z_][\w-]*\[\d+\])$/);
  if (!access || !failure.expected.includes(AN_OPERATOR)) return undefined;
  const hint = offering(
    `write \`self.${access.text}\`, or put the index in parentheses`,
    changeTo(`self.${access.text}`),
  );
  return unexpected(access, `Pax lets nothing follow \`${access.text}\``, hint);
};

const positionAfterPath: Rule = (failure) => {
  const position = ahead(failure, /\d+/y);
  if (!position || !before(failure, /([A-Za-z_\]]\w*)\.$/)) return undefined;
  return unexpected(
    position,
    `\`.${position.text}\` can follow only a single name, without \`self.\``,
    replacing("write", `[${position.text}]`, { span: { ...position.span, start: position.span.start - 1 } }),
  );
};

/** In `0: 1  50: 2`, Pax reads `1  50` as one number. */
const joinedNumbers: Rule = (failure) => {
  const second = ahead(failure, /[:%a-z]/y) && before(failure, /(?<![A-Za-z_])\d\s+([\d.]+)$/);
  return (
    second &&
    unexpected(second, "this number runs together with the one before it", "put a comma between them")
  );
};

const missingBraces: Rule = ({ session, text, previous, start, at, expected }) => {
  const valueStart = session.lastValueStart;
  if (valueStart < previous || valueStart > at || text[valueStart] === "{" || expected.includes(AN_OPERATOR))
    return undefined;
  const meant = expression(text, valueStart, session);
  if (!meant.status || skipSpace(text, meant.index) < at) return undefined;
  const read = propertyValue(text, valueStart, session);
  const isBareName = meant.value.kind === "variable" && valueStart === at;
  if (read.status && read.index >= meant.index && !isBareName) return undefined;
  if (valueStart < start && meant.index <= start) return undefined;
  const written = text.slice(valueStart, meant.index);
  return {
    code: "missing-braces",
    span: meant.value.span,
    message:
      isBareName && read.index >= meant.index ? "a name needs braces here" : "an expression needs braces",
    hint:
      written.length <= 60 && !written.includes("\n")
        ? replacing("write", `{${written}}`, { span: { start: valueStart, end: meant.index } })
        : "put `{` and `}` around it",
  };
};

const missingValue: Rule = (failure) => {
  const name = ahead({ ...failure, at: failure.start }, NAME);
  if (!name || !failure.expected.includes("`=`") || skipSpace(failure.text, name.span.end) !== failure.at)
    return undefined;
  if (failure.text[failure.at] === ":")
    return unexpected(
      ahead(failure, /:/y)!,
      "an attribute takes `=`, not `:`",
      offering(`write \`${name.text}=\``, changeTo("=")),
    );
  return unexpected(
    name,
    `the attribute \`${name.text}\` has no value`,
    offering(`write \`${name.text}=…\`; a flag is \`${name.text}=true\``, changeTo(`${name.text}=true`)),
  );
};

export const traps: Rule[] = [
  splitName,
  accessAfterIndex,
  positionAfterPath,
  joinedNumbers,
  missingBraces,
  missingValue,
];
