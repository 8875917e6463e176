import { COMMON_PROPERTIES, EVENTS } from "@paxc/pax/language";
import type {
  EventBinding,
  Selector,
  SettingsEntry,
  TimelineBlock,
  TimelineTarget,
  Word,
} from "@paxc/syntax";
import type { CrateView } from "./crate-view.ts";
import { layOut, type Layout, type Placed, type Target } from "./layout.ts";
import { ANY_NAME, type LabelKind, labelKey, type NameIndex } from "./name-index.ts";
import { Recorder } from "./recorder.ts";
import { anyOf, lookUp, type Scope } from "./scopes.ts";
import { type Expected, indexEntries, indexValue } from "./values.ts";

/** Adds the names in the templates that a crate reaches. */
export function indexTemplates(view: CrateView, index: NameIndex): void {
  const layouts = layOut(view);
  for (const layout of layouts) {
    const { type, source, range } = layout.component;
    // A drawing's template is made by the compiler, and so has no places.
    if (type.role.kind === "component" && type.role.template.kind === "svg") continue;
    index.templates.push(view.placeOf({ file: source.path, span: range }));
    const styled = layouts.filter(({ sheets }) => sheets.has(layout));
    new TemplateNames(new Recorder(view, index, layout.component), layout, styled).addAll();
  }
}

class TemplateNames {
  readonly #recorder: Recorder;
  readonly #view: CrateView;
  readonly #layout: Layout;
  /** The templates whose elements this one's rules reach. */
  readonly #styled: readonly Layout[];

  constructor(recorder: Recorder, layout: Layout, styled: readonly Layout[]) {
    this.#recorder = recorder;
    this.#view = recorder.view;
    this.#layout = layout;
    this.#styled = styled;
  }

  addAll(): void {
    const { component, variables, expressions, elements } = this.#layout;
    for (const word of variables) {
      const key = this.#view.keyOf({ file: component.source.path, span: word.span });
      this.#recorder.add("variable", word, [key], { isDeclaration: true });
    }
    for (const { node, scope } of expressions) indexValue(node, undefined, scope, this.#recorder);
    for (const placed of elements) this.#element(placed);
    for (const item of component.tree.items) {
      if (item.kind === "settings") this.#settings(item.entries);
      if (item.kind === "timeline") this.#timeline(item);
    }
  }

  #element(placed: Placed): void {
    const { element, type, scope, id, classes, computedClass } = placed;
    for (const tag of [element.name, element.closingName])
      if (tag)
        this.#recorder.add("type", tag, type ? [this.#view.keyOfType(type)] : [], { isUncertain: !type });
    if (id) this.#label("id", id);
    for (const name of classes) this.#label("class", name);
    if (computedClass)
      for (const sheet of this.#layout.sheets)
        this.#recorder.obstruct(
          this.#labelKey("class", sheet, ANY_NAME),
          computedClass.span,
          "computes a class, which may be this one",
        );

    for (const attribute of element.attributes) {
      const { name } = attribute;
      if (attribute.kind === "event") this.#event(attribute, placed);
      else if (attribute.kind === "transition") {
        if (attribute.timeline.kind !== "reference")
          this.#tracks(attribute.timeline.entries, [placed], scope);
      } else if (attribute.kind === "bind") {
        this.#property(name, [placed]);
        this.#recorder.add("property", attribute.target.name, lookUp(scope, attribute.target.name.text));
      } else if (name.text !== "id") {
        const expected = name.text === "class" ? [] : this.#property(name, [placed]);
        indexValue(attribute.value, expected, scope, this.#recorder);
      }
    }
  }

  /** Gives the types that the property takes. */
  #property(name: Word, targets: readonly Target[]): Expected {
    const members = targets.flatMap(
      ({ type }) =>
        (type && this.#view.fieldsOf(type).get(name.text)) ?? COMMON_PROPERTIES.get(name.text) ?? [],
    );
    const keys = members.map(({ declaration }) => (declaration ? this.#view.keyOf(declaration) : name.text));
    const isUncertain = targets.length === 0 || targets.some(({ type }) => !type);
    this.#recorder.add("property", name, keys, { isUncertain });
    return isUncertain && members.length === 0 ? undefined : members.map(({ type }) => type);
  }

  #event({ name, handler }: EventBinding, placed?: Placed): void {
    const methods = this.#layout.component.type.methods.filter((it) => it.name === handler.name.text);
    const keys = methods.map(({ module, span }) => this.#view.keyOf({ file: module.file, span }));
    this.#recorder.add("handler", handler.name, keys);
    if (EVENTS.has(name.text) || !placed) return;
    const senders = placed.type ? [labelKey("event", this.#view.keyOfType(placed.type), name.text)] : [];
    this.#recorder.add("event", name, senders, { isUncertain: !placed.type });
  }

  #labelKey(kind: LabelKind, { component }: Layout, name: string): string {
    return labelKey(kind, this.#view.keyOfType(component.type), name);
  }

  #label(kind: LabelKind, name: Word): void {
    if (name.text) this.#recorder.add(kind, name, [this.#labelKey(kind, this.#layout, name.text)]);
  }

  /** Gives the elements that a selector may match, and the scope in which its values are read. */
  #select({ sigil, name }: Selector): { targets: Placed[]; scope: Scope } {
    const kind = sigil === "." ? "class" : "id";
    const matches = ({ id, classes, computedClass }: Placed) =>
      kind === "id"
        ? id?.text === name.text
        : computedClass || classes.some(({ text }) => text === name.text);
    this.#label(kind, name);
    for (const layout of this.#styled.filter(({ elements }) => elements.some(matches)))
      this.#recorder.index.link(
        this.#labelKey(kind, layout, name.text),
        this.#labelKey(kind, this.#layout, name.text),
      );
    const own = this.#layout.elements.filter(matches).map(({ scope }) => scope);
    return {
      targets: this.#styled.flatMap(({ elements }) => elements.filter(matches)),
      scope: this.#scopeOf(own),
    };
  }

  #scopeOf(scopes: Scope[]): Scope {
    return scopes.length > 0 ? anyOf(scopes) : this.#layout.scope;
  }

  /** Gives the scopes of the rules, in which a condition around them is evaluated too. */
  #settings(entries: readonly SettingsEntry[]): Scope[] {
    return entries.flatMap((entry): Scope[] => {
      if (entry.kind === "event" && !["in", "out"].includes(entry.name.text)) this.#event(entry);
      if (entry.kind === "settings-if") {
        return entry.branches.flatMap(({ condition, body }) => {
          const scopes = this.#settings(body);
          if (condition) indexValue(condition, [], this.#scopeOf(scopes), this.#recorder);
          return scopes;
        });
      }
      if (entry.kind !== "rule") return [];
      const { targets, scope } = this.#select(entry.selector);
      for (const setting of entry.body.entries) {
        if (setting.kind === "comment" || ["id", "class", "in", "out"].includes(setting.name.text)) continue;
        indexValue(setting.value, this.#property(setting.name, targets), scope, this.#recorder);
      }
      return [scope];
    });
  }

  #timeline({ name, entries }: TimelineBlock): void {
    const scopes = entries
      .filter((entry) => entry.kind === "target")
      .map((entry) => {
        const { targets, scope } = this.#targetsOf(entry, name);
        this.#tracks(entry.entries, targets, scope);
        return scope;
      });
    indexEntries(entries, [], this.#scopeOf(scopes), this.#recorder);
  }

  /** `self` is the component, and each element that names the timeline as its transition. */
  #targetsOf({ target }: TimelineTarget, timeline: Word | null): { targets: Target[]; scope: Scope } {
    if (target.kind === "selector") return this.#select(target);
    const { component, scope, elements } = this.#layout;
    const users = elements.filter(({ element }) =>
      element.attributes.some(
        (it) =>
          it.kind === "transition" &&
          it.timeline.kind === "reference" &&
          it.timeline.name.text === timeline?.text,
      ),
    );
    const targets = [...users, { type: component.type, scope }];
    return { targets, scope: anyOf(targets.map((it) => it.scope)) };
  }

  #tracks(entries: Parameters<typeof indexEntries>[0], targets: readonly Target[], scope: Scope): void {
    indexEntries(entries, [], scope, this.#recorder);
    for (const entry of entries)
      if (entry.kind === "track")
        indexEntries(entry.entries, this.#property(entry.name, targets), scope, this.#recorder);
  }
}
