import { type PaxType, WRAPPER_FILE } from "@paxc/analysis";
import { meaning, NameIndex } from "@paxc/diagnostics";
import { perObject } from "@paxc/rust";
import type { Element, Rule, Selector, SettingsEntry, Template } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { append } from "../project.ts";
import type { Scope } from "../scope.ts";

/** Something whose properties can be set. Its type is undefined if its tag could not be resolved. */
export interface Settable {
  readonly type: PaxType | undefined;
  readonly scope: Scope;
}

export interface Placed extends Settable {
  readonly element: Element;
}

/** What a setting applies to. An element whose class is computed is a possible match for any class. */
export interface Matches {
  readonly certain: readonly Settable[];
  readonly possible: readonly Settable[];
}

/** One template's elements, by the names that selectors and timelines know them by. */
export class Elements {
  readonly #bySelector = new Map<string, Settable[]>();
  /** Those that name a timeline in `@in` or `@out`, by that name. */
  readonly byTransition = new Map<string, Settable[]>();
  readonly withComputedClass: Settable[] = [];
  importsThemes = false;

  /** `selector` is `.class` or `#id`. */
  add(selector: string, target: Settable): void {
    append(this.#bySelector, selector, target);
  }

  matching({ sigil, name }: Selector): Matches {
    return {
      certain: this.#bySelector.get(sigil + name.text) ?? [],
      possible: sigil === "." ? this.withComputedClass : [],
    };
  }

  selectors(): string[] {
    return [...this.#bySelector.keys()];
  }

  typesBySelector(): Map<string, PaxType[]> {
    return new Map(
      [...this.#bySelector].map(([key, targets]) => [key, targets.flatMap(({ type }) => type ?? [])]),
    );
  }
}

export function rulesIn(entries: readonly SettingsEntry[]): Rule[] {
  return entries.flatMap((entry) => {
    if (entry.kind === "settings-if") return entry.branches.flatMap(({ body }) => rulesIn(body));
    return entry.kind === "rule" ? [entry] : [];
  });
}

export function selectorsIn({ items }: Template): Selector[] {
  return items.flatMap((item) => {
    if (item.kind === "settings") return rulesIn(item.entries).map(({ selector }) => selector);
    if (item.kind !== "timeline") return [];
    return item.entries.flatMap((entry) =>
      entry.kind === "target" && entry.target.kind === "selector" ? entry.target : [],
    );
  });
}

/** The ids and classes that elements have, and those of them that no selector of the template names. */
const namesIn = perObject(({ component, elements }: Context) => {
  const written = new Set(selectorsIn(component.tree).map(({ sigil, name }) => sigil + name.text));
  const all = new NameIndex(elements.selectors());
  const unselected = new NameIndex(all.names.filter((selector) => !written.has(selector)));
  return { all, unselected, hasUnselectedClass: unselected.names.some((it) => it.startsWith(".")) };
});

export function reportUnmatched({ sigil, name, span }: Selector, context: Context): void {
  if (!context.isWhole || context.owner.name === WRAPPER_FILE) return;
  const { all, unselected, hasUnselectedClass } = namesIn(context);
  const otherKind = `${sigil === "." ? "#" : "."}${name.text}`;
  const nearest = unselected.has(otherKind) ? otherKind : unselected.nearest(sigil + name.text);
  // A spare class, such as one column of a grid, is no mistake. It looks like one beside a class without a style.
  const hasUnstyledClass = !context.elements.importsThemes && hasUnselectedClass;
  if (sigil === "." && !nearest && !hasUnstyledClass) return;
  const meant = nearest ?? all.nearest(sigil + name.text);
  const attribute = sigil === "." ? `class="${name.text}"` : `id=${name.text}`;
  context.report("unmatched-selector", span, `\`${sigil}${name.text}\` matches no element of this template`, {
    hint: meant ? meaning(meant) : `give an element \`${attribute}\`, or remove this block`,
  });
}
