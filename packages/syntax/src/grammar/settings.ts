import type {
  EventBinding,
  ObjectLiteral,
  Rule,
  SettingsBlock,
  SettingsEntry,
  SettingsIf,
} from "../tree/index.ts";
import { branchesOf, entriesOf } from "./bodies.ts";
import { choice, keyword, lazy, mark, optional, sequence, withComma, type Parser } from "./combinators.ts";
import { comment, name, reference, selector, typeName } from "./tokens.ts";
import { objectSetting } from "./values.ts";

const NEXT_RULE = /[.#@][A-Za-z_]|if\b|\}/y;

const properties = entriesOf(choice(objectSetting, comment), {
  wanted: "a setting such as `width: 100px`",
  resume: /[A-Za-z_][\w-]*\s*[:=](?![:=])|\}/y,
});

const ruleBody = sequence([optional(typeName), properties], ([type, entries], span): ObjectLiteral => ({
  kind: "object",
  span,
  type,
  entries,
}));

const rule = withComma(
  sequence([selector, ruleBody], ([selector, body], span): Rule => ({ kind: "rule", span, selector, body })),
);

const handler = withComma(
  sequence([keyword("@"), name, mark(":"), reference], ([, name, , handler], span): EventBinding => ({
    kind: "event",
    span,
    name,
    handler,
  })),
);

const conditional: Parser<SettingsIf> = lazy(() => {
  const body = entriesOf<SettingsEntry>(choice(rule, conditional, comment), {
    wanted: "a selector such as `.card` or `#title`",
    resume: NEXT_RULE,
  });
  return sequence([branchesOf(body)], ([branches], span) => ({ kind: "settings-if", span, branches }));
});

const entries = entriesOf<SettingsEntry>(choice(rule, handler, conditional, comment), {
  wanted: "a selector such as `.card` or `#title`, or a handler such as `@mount: start`",
  resume: NEXT_RULE,
});

export const settingsBlock: Parser<SettingsBlock> = sequence(
  [keyword("@"), keyword("settings"), entries],
  ([, , entries], span) => ({ kind: "settings", span, entries }),
);
