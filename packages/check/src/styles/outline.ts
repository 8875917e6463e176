import type { ComponentSource, PaxType } from "@paxc/analysis";
import { STD_CRATE } from "@paxc/pax";
import { THEME_IMPORTER } from "@paxc/pax/language";
import { entryOf } from "@paxc/rust";
import { descendantsOf, type Element, type Rule, type StringLiteral, type Value } from "@paxc/syntax";
import { rulesIn, selectorsIn } from "../template/selectors.ts";

/** What the checks that span several templates need of each. */
export interface Outline {
  readonly elements: readonly Element[];
  readonly rules: readonly Rule[];
  /** `.class` and `#id`, of its rules and its timelines. */
  readonly selectors: ReadonlySet<string>;
  /** What stands inside its `ImportSettings`. */
  readonly imports: readonly Element[];
  /** Its user chooses the themes. */
  readonly importsSlot: boolean;
  /** It has rules, and nothing that they could match. */
  readonly isTheme: boolean;
}

const outlines = new WeakMap<ComponentSource["lowered"], Outline>();

export function outlineOf(component: ComponentSource): Outline {
  return entryOf(outlines, component.lowered, () => {
    const { tree } = component;
    const nodes = descendantsOf(tree.items);
    const elements = nodes.filter((node) => node.kind === "element");
    const entries = tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : []));
    const rules = rulesIn(entries);
    const imported = elements
      .filter((element) => standardTagOf(element, component) === THEME_IMPORTER)
      .flatMap(({ children }) => descendantsOf(children ?? []));
    return {
      elements,
      rules,
      selectors: new Set(selectorsIn(tree).map(({ sigil, name }) => sigil + name.text)),
      imports: imported.filter((node) => node.kind === "element"),
      importsSlot: imported.some(({ kind }) => kind === "slot"),
      isTheme: rules.length > 0 && elements.length === 0 && !nodes.some(({ kind }) => kind === "slot"),
    };
  });
}

export const isStandard = (type: PaxType | undefined): boolean => type?.crate.libName === STD_CRATE;

/** The name of the component of pax-std that an element is, if it is one. */
export function standardTagOf({ name }: Element, { tags }: ComponentSource): string | undefined {
  const type = tags.get(name.text);
  return isStandard(type) ? type!.name : undefined;
}

export function valueOf({ attributes }: Element, name: string): Value | undefined {
  return attributes.flatMap((it) => (it.kind === "property" && it.name.text === name ? it.value : []))[0];
}

/** A string that is written out, with or without braces. */
export function stringIn(value: Value | undefined): StringLiteral | undefined {
  const inner = value?.kind === "braced" ? value.expression : value;
  return inner?.kind === "string" ? inner : undefined;
}

/** Those of an element's classes that are written out, and whether they are all that it has. */
export function classesOf(element: Element): { names: StringLiteral[]; areAll: boolean } {
  const value = valueOf(element, "class");
  const items = !value ? [] : value.kind === "list" ? value.items : [value];
  const names = items.flatMap((item) => stringIn(item) ?? []);
  return { names, areAll: names.length === items.length };
}
