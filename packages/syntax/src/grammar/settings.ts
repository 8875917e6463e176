import Parsimmon, { type Parser } from "parsimmon";
import type {
  EventBinding,
  ObjectLiteral,
  Rule,
  SettingsBlock,
  SettingsEntry,
  SettingsIf,
} from "../tree/index.ts";
import { branchesOf, entriesOf } from "./bodies.ts";
import { choice, keyword, mark, optional, sequence, withComma } from "./combinators.ts";
import type { Session } from "./session.ts";
import { construct, firstOf, optionalComma } from "./structure.ts";
import { comment, name, reference, selector, typeName } from "./tokens.ts";
import { objectSetting } from "./values.ts";

const NEXT_RULE = /[.#@][A-Za-z_]|if\b|\}/y;

const handler = withComma(
  sequence([keyword("@"), name, mark(":"), reference], ([, name, , handler], span): EventBinding => ({
    kind: "event",
    span,
    name,
    handler,
  })),
);

export function settingsBlock(session: Session): Parser<SettingsBlock> {
  const rule = ruleOf(session);
  const conditional: Parser<SettingsIf> = Parsimmon.lazy(() => {
    const body = entriesOf(session, firstOf<SettingsEntry>(session, rule, conditional, comment), {
      wanted: "a selector such as `.card` or `#title`",
      resume: NEXT_RULE,
    });
    return construct(session, [branchesOf(session, body)], ([branches], span) => ({
      kind: "settings-if",
      span,
      branches,
    }));
  });
  const entries = entriesOf(session, firstOf<SettingsEntry>(session, rule, handler, conditional, comment), {
    wanted: "a selector such as `.card` or `#title`, or a handler such as `@mount: start`",
    resume: NEXT_RULE,
  });
  return construct(session, [keyword("@"), keyword("settings"), entries], ([, , entries], span) => ({
    kind: "settings",
    span,
    entries,
  }));
}

function ruleOf(session: Session): Parser<Rule> {
  const properties = entriesOf(session, choice(objectSetting, comment), {
    wanted: "a setting such as `width: 100px`",
    resume: /[A-Za-z_][\w-]*\s*[:=](?![:=])|\}/y,
  });
  const body = construct(
    session,
    [optional(typeName), properties],
    ([type, entries], span): ObjectLiteral => ({ kind: "object", span, type, entries }),
  );
  return construct(session, [selector, body], ([selector, body], span): Rule => ({
    kind: "rule",
    span,
    selector,
    body,
  })).skip(optionalComma);
}
