// What a program does with the types that it holds, so that no more than that is bound.
import { THEME_IMPORTER } from "@paxc/pax/language";
import type { PaxType } from "@paxc/analysis";
import type { PaxManifest, SettingElement, SettingsBlockElement } from "@paxc/pax";
import { entryOf } from "@paxc/rust";

/** `moving` has the engine's cascade, with timelines and easing themes. */
export type Setter = "still" | "moving";

/** Whether each property is ever animated. */
type Settings = Map<string, boolean>;

export class Usage {
  readonly hasEasingThemes: boolean;
  /** Whether a field of a block follows a timeline. */
  hasMovingFields = false;
  readonly #inline = new Map<string, Settings>();
  /** A selector may match an element of any type. */
  readonly #bySelector: Settings = new Map();
  readonly #scopes = new Set<string>();

  constructor({ components }: PaxManifest) {
    for (const { template, settings, timelines } of Object.values(components)) {
      for (const node of Object.values(template?.nodes ?? {})) {
        this.#addSettings(
          node.settings ?? [],
          entryOf(this.#inline, node.type_id._type_id, () => new Map()),
        );
      }
      this.#addRules(settings ?? []);
      const blocks = timelines.flatMap(({ elements }) => elements.filter((it) => "SelectorBlock" in it));
      for (const element of blocks.flatMap((it) => it.SelectorBlock[1].elements)) {
        if ("Track" in element) this.#bySelector.set(element.Track[0].token_value, true);
      }
    }
    this.#addScopes(components);
    const themes = [...this.#inline].filter(([id]) => id.endsWith(`::${THEME_IMPORTER}`));
    this.hasEasingThemes = themes.some(
      ([, set]) => set.has("transition") || this.#bySelector.has("transition"),
    );
  }

  /** Undefined if nothing sets the property. */
  setterOf(type: PaxType, property: string): Setter | undefined {
    const [inline, bySelector] = [
      this.#inline.get(type.typeId._type_id)?.get(property),
      this.#bySelector.get(property),
    ];
    if (inline === undefined && bySelector === undefined) return undefined;
    return inline || bySelector || (bySelector === false && this.hasEasingThemes) ? "moving" : "still";
  }

  /** Whether a template has this name before `::`. */
  readonly isCalled = (scope: string): boolean => this.#scopes.has(scope);

  #addRules(rules: readonly SettingsBlockElement[]): void {
    for (const rule of rules) {
      if ("SelectorBlock" in rule) this.#addSettings(rule.SelectorBlock[1].elements, this.#bySelector);
      if ("Conditional" in rule)
        for (const { elements } of rule.Conditional.branches) this.#addRules(elements);
    }
  }

  #addSettings(elements: readonly SettingElement[], settings: Settings, isInBlock = false): void {
    for (const element of elements) {
      if (!("Setting" in element) || element.Setting[1] === "Undefined") continue;
      const [{ token_value: name }, value] = element.Setting;
      const moves = "Timeline" in value || "Transition" in value;
      if (isInBlock) this.hasMovingFields ||= moves;
      else settings.set(name, moves || settings.get(name) === true);
      // The block of an `@in` or `@out` holds tracks for the element's own properties.
      const isTransition = !isInBlock && (name === "in" || name === "out");
      if ("Block" in value) this.#addSettings(value.Block.elements, settings, !isTransition);
    }
  }

  #addScopes(part: unknown): void {
    if (typeof part !== "object" || part === null) return;
    const named = "Enum" in part ? part.Enum : "FunctionOrEnum" in part ? part.FunctionOrEnum : undefined;
    if (Array.isArray(named)) this.#scopes.add(named[0]);
    for (const inner of Object.values(part)) this.#addScopes(inner);
  }
}
