import { replacing } from "@paxc/diagnostics";
import { api, API_TYPES, isFloat, type Type, UNKNOWN } from "@paxc/pax/language";
import type { Expression, ForHeader } from "@paxc/syntax";
import { firstOfOtherKind } from "../expressions/expect.ts";
import { infer, partOf, type Site } from "../expressions/infer.ts";
import { Scope, type Binding } from "../scope.ts";
import { loopItemOf } from "../types/access.ts";
import { alternativesOf, oneOf } from "../types/alternatives.ts";
import { typed } from "../types/describe.ts";

/** Checks a loop's header, and gives the scope of its body. */
export function scopeOfLoop(header: ForHeader | null, site: Site): Scope {
  if (!header) return new Scope("any", []);
  const { context } = site;
  const { item, index, key } = header;
  const bindings = new Map<string, Binding>();
  const scope = new Scope(bindings, [site.scope]);
  context.within(header.span, () => {
    bindings.set(item.text, { type: itemType(header.source, site), declared: API_TYPES.get("PaxValue")! });
    if (index?.text === item.text) {
      context.report(
        "duplicate-name",
        index.span,
        `the item and its index are both called \`${index.text}\``,
      );
      bindings.set(item.text, { type: UNKNOWN });
    } else if (index) bindings.set(index.text, { type: api.USIZE.value, declared: api.USIZE });
    if (key) checkKey(key, header, { context, scope });
  });
  return scope;
}

function itemType(source: Expression, site: Site): Type {
  const { context } = site;
  const whole = partOf(source, site);
  const wrong = firstOfOtherKind(whole, ["list", "tuple", "range"]);
  if (wrong) {
    const text = context.textOf(source.span);
    const message = `a loop needs a list or a range, but ${typed(text, wrong.type)}`;
    const hint =
      wrong.type.kind === "number" ? replacing("to count up to it, write", `0..${text}`) : undefined;
    context.report("mismatched-type", source.span, message, { hint });
    return UNKNOWN;
  }
  if (source.kind === "range") checkDirection(source.from, source.to, site);
  return oneOf(alternativesOf(whole).map(({ type }) => loopItemOf(type)));
}

function checkDirection(from: Expression, to: Expression, { context }: Site): void {
  const [first, last] = [from, to].map((end) => context.project.types.of(end));
  if (first?.kind !== "number" || last?.kind !== "number" || !(first.constant! > last.constant!)) return;
  context.report(
    "value-out-of-range",
    to.span,
    "this range runs backwards, which the engine takes for billions of items",
    {
      hint: replacing("write", `${last.constant}..${first.constant}`, {
        span: { start: from.span.start, end: to.span.end },
      }),
    },
  );
}

function checkKey(key: Expression, { item, index }: ForHeader, site: Site): void {
  const { context } = site;
  const options = alternativesOf({ type: infer(key, site) }).map(({ type }) => type);
  const wrong = options.find((type) =>
    type.kind === "number" ? isFloat(type) : type.kind !== "string" && type.kind !== "unknown",
  );
  if (wrong) {
    const message = `a key must be a string or an integer, but ${typed(context.textOf(key.span), wrong)}`;
    return context.report("invalid-key", key.span, message, {
      hint: "the engine falls back to each item's position",
    });
  }
  const words: readonly string[] = context.textOf(key.span).match(/[\w-]+/g) ?? [];
  const varies = words.some(
    (word) => word === item.text || word === index?.text || word.startsWith("repeat_"),
  );
  if (varies || options.some(({ kind }) => kind === "unknown")) return;
  context.report("invalid-key", key.span, "this key is the same for every item", {
    hint: `make it from \`${item.text}\``,
  });
}
