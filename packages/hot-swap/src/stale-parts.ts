// After a patch to the Rust, parts of a page that no template edit has touched may be out of date too.
import { MOUNT_EVENT } from "@paxc/pax/language";
import { type ComponentDefinition, type PaxManifest, tokenOf } from "@paxc/pax";
import { allOf, elementsOf } from "./elements.ts";

/** Components are given by their ids. */
export interface StaleParts {
  /** Those to create again. */
  readonly components: ReadonlySet<string>;
  /** The handlers to run again wherever they are bound to `@mount`. */
  readonly mounts: readonly { readonly component: string; readonly name: string }[];
  /** The names of the functions whose calls are to be evaluated again. */
  readonly helpers: ReadonlySet<string>;
}

const MARK = " (stale)";

function plain(handler: string): string {
  return handler.replace(/^(?:self|this)\./, "").replace(/^r#/, "");
}

/** The handlers that run as a component mounts, and those that run as one of its elements does. */
export function mountHandlersOf(definition: ComponentDefinition): { own: string[]; ofElements: string[] } {
  const own = (definition.settings ?? []).flatMap((it) =>
    "Handler" in it && it.Handler[0].token_value === MOUNT_EVENT
      ? it.Handler[1].map((token) => token.token_value)
      : [],
  );
  const ofElements = allOf(elementsOf(definition))
    .flatMap(({ attributes }) => attributes.get(MOUNT_EVENT) ?? [])
    .flatMap((value) =>
      value !== "Undefined" && "EventBindingTarget" in value ? value.EventBindingTarget.name : [],
    );
  return { own: own.map(plain), ofElements: ofElements.map(plain) };
}

/** A manifest that differs from every other in the stale parts, so that `planSwap` from it renews them. */
export function withStaleParts(
  manifest: PaxManifest,
  { components, mounts, helpers }: StaleParts,
): PaxManifest {
  function marked(definition: ComponentDefinition): ComponentDefinition {
    const id = definition.type_id._type_id;
    const handlers = mounts.filter(({ component }) => component === id).map(({ name }) => name);
    if (handlers.length === 0 && helpers.size === 0 && !components.has(id)) return definition;
    const copy: ComponentDefinition = mapped(definition, (key, value) => {
      if ((key === "FunctionOrEnum" || key === "Enum") && Array.isArray(value) && helpers.has(value[1]))
        return value.with(1, value[1] + MARK);
      const target = key === "EventBindingTarget" ? (value as { name: string }) : undefined;
      return target && handlers.includes(plain(target.name))
        ? { ...target, name: target.name + MARK }
        : undefined;
    });
    if (!components.has(id) && !mountHandlersOf(definition).own.some((it) => handlers.includes(it)))
      return copy;
    return { ...copy, settings: [...(copy.settings ?? []), { Handler: [tokenOf(MARK), []] }] };
  }
  const entries = Object.entries(manifest.components).map(([key, definition]) => [key, marked(definition)]);
  return { ...manifest, components: Object.fromEntries(entries) };
}

/** A deep copy, with what `replace` gives in the place of a field's value. */
function mapped<Value>(value: Value, replace: (key: string, value: unknown) => unknown): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((it) => mapped(it, replace)) as Value;
  const fields = Object.entries(value).map(([key, it]) => [key, replace(key, it) ?? mapped(it, replace)]);
  return Object.fromEntries(fields);
}
