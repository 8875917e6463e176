import type { ComponentDefinition, SettingsBlockElement } from "@paxc/pax";
import type { Element } from "./elements.ts";
import { pairUp, same } from "./same.ts";

/** A selector in `@settings`, and the properties that its block sets. */
export interface Rule {
  readonly selector: string;
  readonly properties: readonly string[];
}

const stylesOf = ({ settings }: ComponentDefinition) =>
  (settings ?? []).filter((it) => "SelectorBlock" in it || "Conditional" in it);

function rulesIn(block: SettingsBlockElement): Rule[] {
  if ("Conditional" in block) return block.Conditional.branches.flatMap((it) => it.elements.flatMap(rulesIn));
  if (!("SelectorBlock" in block)) return [];
  const [{ token_value }, { elements }] = block.SelectorBlock;
  const properties = elements.flatMap((it) => ("Setting" in it ? it.Setting[0].token_value : []));
  return [{ selector: token_value.trim(), properties }];
}

/** The rules that were added, removed or edited. Order decides between rules, so a move changes them all. */
export function changedRules(before: ComponentDefinition, now: ComponentDefinition): Rule[] {
  const [old, fresh] = [stylesOf(before), stylesOf(now)];
  const pairs = pairUp(old, fresh, [same]);
  const kept = pairs.filter((from) => from !== undefined);
  if (kept.some((from, at) => from < (kept[at - 1] ?? 0))) return [...old, ...fresh].flatMap(rulesIn);
  const gone = old.filter((_, at) => !kept.includes(at));
  return [...gone, ...fresh.filter((_, at) => pairs[at] === undefined)].flatMap(rulesIn);
}

/** Errs towards yes: an expression may give any class. */
export function mayApply({ selector }: Rule, { selectors: { id, classes }, type }: Element): boolean {
  if (selector.startsWith("#")) return selector.slice(1) === id;
  if (!selector.startsWith(".")) return type._type_id.split("::").at(-1) === selector.split("::").at(-1);
  if (classes === null) return false;
  const isLiteral = typeof classes === "object" && "LiteralValue" in classes;
  return (
    !isLiteral ||
    JSON.stringify(classes)
      .split(/["\s]|\\./)
      .includes(selector.slice(1))
  );
}
