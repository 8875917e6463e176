// The file that every frame loads, and the program that one frame makes of it.
import { type ComponentDefinition, type PaxManifest, typeIdKey } from "@paxc/pax";
import { withElement, withSubjectSettings } from "./definitions.ts";
import type { Control, Values } from "./protocol.ts";
import { readValue } from "./values.ts";

export interface Templates {
  /** Its main component is the empty stage. */
  readonly manifest: PaxManifest;
  /** One for each entry that can be shown. */
  readonly frames: readonly FrameTemplate[];
}

export interface FrameTemplate {
  readonly name: string;
  /** Its key among the manifest's components. */
  readonly key: string;
  readonly controls: readonly Control[];
}

export interface Staged {
  readonly manifest: PaxManifest;
  /** By control, why its value was left out. */
  readonly faults: Readonly<Record<string, string>>;
}

/** The manifest of one frame. It has only the templates that the frame reaches, since decoding is much of a start. */
export function stage({ manifest }: Templates, { key, controls }: FrameTemplate, values: Values): Staged {
  const readings = controls
    .filter(({ name }) => Object.hasOwn(values, name))
    .map((control) => [control.name, readValue(control, values[control.name]!)] as const);
  const settings = readings.flatMap(([name, it]) => ("value" in it ? [[name, it.value] as const] : []));
  const frame = withSubjectSettings(manifest.components[key]!, settings);
  const rootKey = typeIdKey(manifest.main_component_type_id);
  const root = withElement(manifest.components[rootKey]!, { type: frame.type_id });

  const reached = new Map<string, ComponentDefinition>([
    [rootKey, root],
    [key, frame],
  ]);
  for (const { template } of reached.values()) {
    for (const held of Object.values(template?.nodes ?? {}).map(({ type_id }) => typeIdKey(type_id)))
      if (!reached.has(held) && manifest.components[held]) reached.set(held, manifest.components[held]);
  }
  const isUnused = (id: string) => {
    const definition = manifest.components[id];
    return (
      !!definition?.template && !reached.has(id) && !definition.type_id._type_id.endsWith("::BlankComponent")
    );
  };
  const components = Object.entries(manifest.components).filter(([id]) => !isUnused(id));
  // A type's entry is what registers its helpers, which an expression may call.
  const types = Object.entries(manifest.type_table).map(([id, type]) => [
    id,
    isUnused(id) ? { ...type, property_definitions: [] } : type,
  ]);
  return {
    manifest: {
      ...manifest,
      components: Object.fromEntries([...components, ...reached]),
      type_table: Object.fromEntries(types),
    },
    faults: Object.fromEntries(readings.flatMap(([name, it]) => ("fault" in it ? [[name, it.fault]] : []))),
  };
}
