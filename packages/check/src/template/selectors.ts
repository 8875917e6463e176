import { nearestName } from "@paxc/diagnostics";
import type { PaxType } from "@paxc/manifest";
import type { Element, Selector } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { append } from "../project.ts";
import type { Scope } from "../scope.ts";

/** Something whose properties can be set. Its type is undefined if its tag could not be resolved. */
export interface Target {
  readonly type: PaxType | undefined;
  readonly scope: Scope;
}

export interface Placed extends Target {
  readonly element: Element;
}

/** What a setting applies to. An element whose class is computed is a possible match for any class. */
export interface Matches {
  readonly certain: readonly Target[];
  readonly possible: readonly Target[];
}

/** One template's elements, by the names that selectors and timelines know them by. */
export class Elements {
  readonly #bySelector = new Map<string, Target[]>();
  /** Those that name a timeline in `@in` or `@out`, by that name. */
  readonly byTransition = new Map<string, Target[]>();
  readonly withComputedClass: Target[] = [];

  /** `selector` is `.class` or `#id`. */
  add(selector: string, target: Target): void {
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
}

export function reportUnmatched({ sigil, name, span }: Selector, context: Context): void {
  if (!context.isWhole) return;
  const selectors = context.elements.selectors();
  const otherKind = `${sigil === "." ? "#" : "."}${name.text}`;
  const nearest = selectors.includes(otherKind) ? otherKind : nearestName(sigil + name.text, selectors);
  const attribute = sigil === "." ? `class="${name.text}"` : `id=${name.text}`;
  context.report("unmatched-selector", span, `\`${sigil}${name.text}\` matches no element of this template`, {
    hint: nearest ? `did you mean \`${nearest}\`?` : `give an element \`${attribute}\`, or remove this block`,
  });
}
