import { CONTAINER_ID, MOUNT_EVENT, REACTIVE_MOUNT_ID } from "@paxc/pax/language";
import { type ComponentDefinition, type PaxManifest, type TypeId, typeIdKey } from "@paxc/pax";
import { entryOf, perObject } from "@paxc/rust";
import { allOf, elementsOf, type Element } from "./elements.ts";

/** A definition that an edit has left alone is the same object in the next manifest. */
const treeOf = perObject(elementsOf);
const nodesOf = perObject((definition: ComponentDefinition) => allOf(treeOf(definition)));

/** One manifest's components, and what a swap has to know of them. */
export class Components {
  readonly #manifest: PaxManifest;
  readonly #byId: ReadonlyMap<string, ComponentDefinition>;
  readonly #readsAtMount = new Map<string, boolean>();

  static readonly of = perObject((manifest: PaxManifest) => new Components(manifest));

  private constructor(manifest: PaxManifest) {
    this.#manifest = manifest;
    this.#byId = new Map(Object.values(manifest.components).map((it) => [it.type_id._type_id, it]));
  }

  get all(): Iterable<ComponentDefinition> {
    return this.#byId.values();
  }

  get({ _type_id }: TypeId): ComponentDefinition | undefined {
    return this.#byId.get(_type_id);
  }

  elements(type: TypeId): Element[] {
    const definition = this.get(type);
    return definition ? treeOf(definition) : [];
  }

  /** Its elements at every depth. */
  allElements(type: TypeId): readonly Element[] {
    const definition = this.get(type);
    return definition ? nodesOf(definition) : [];
  }

  /** Whether it is one of the component's fields, rather than a property that every element has. */
  hasField(type: TypeId, name: string): boolean {
    const fields = this.#manifest.type_table[typeIdKey(type)]?.property_definitions;
    return fields?.some((field) => field.name.replace(/^r#/, "") === name) ?? true;
  }

  /** Whether a `@mount` handler, its own or further in, may have read its properties or children just once. */
  readsAtMount(type: TypeId): boolean {
    return entryOf(this.#readsAtMount, type._type_id, () => {
      // Components may hold each other, so the answer for one that is met on the way is not known yet.
      const held = new Map([[type._type_id, type]]);
      for (const [id, holder] of held) {
        if (REACTIVE_MOUNT_ID.test(id)) continue;
        const settings = this.get(holder)?.settings ?? [];
        if (settings.some((it) => "Handler" in it && it.Handler[0].token_value === MOUNT_EVENT)) return true;
        for (const element of this.allElements(holder)) {
          if (element.attributes.has(MOUNT_EVENT)) return true;
          held.set(element.type._type_id, element.type);
        }
      }
      return false;
    });
  }

  /** Whether its children can be added, removed or reordered while it stays mounted. */
  takesNewChildren({ type, control }: Element): boolean {
    const definition = control ? undefined : this.get(type);
    if (!definition) return false;
    return definition.is_primitive ? CONTAINER_ID.test(type._type_id) : !this.readsAtMount(type);
  }

  /** The types of these elements and of all that they hold, through any depth of templates. */
  usedBy(elements: readonly Element[], found = new Set<string>()): Set<string> {
    for (const { type } of allOf(elements)) {
      if (!found.has(type._type_id)) this.usedBy(this.elements(type), found.add(type._type_id));
    }
    return found;
  }
}
