import type { PaxType } from "@paxc/analysis";
import { type PaxManifest, STD_CRATE, typeIdKey } from "@paxc/pax";
import { identifier, type Rust } from "../rust/text.ts";
import { type Binding, canBind, describe } from "./describe.ts";
import { handlersNamedBy } from "./handlers.ts";
import { needsOf } from "./selection.ts";
import { Tables } from "./tables.ts";
import type { Usage } from "./usage.ts";
import type { PathResolver } from "./path-resolver.ts";

/** The tables for just the components, properties, handlers and helpers that a program uses. */
export function leanTables(
  reached: readonly PaxType[],
  manifest: PaxManifest,
  usage: Usage,
  paths: PathResolver,
): Tables {
  // A block can only stand for a property that is set, or for a field of another block.
  const isSet = (owner: PaxType, field: string) =>
    owner.role.kind === "struct" || usage.setterOf(owner, field);
  const blocks = new Set(
    reached.flatMap((it) => it.fields.filter(({ name }) => isSet(it, name)).map(({ paxType }) => paxType)),
  );
  // So are the fields of a component that is written as a block.
  for (const block of blocks) for (const field of block?.fields ?? []) blocks.add(field.paxType);

  const tables = new Tables();
  for (const { kind, type } of needsOf(reached)) {
    const isUsed = kind === "helpers" ? usage.isCalled(type.name) : kind === "component" || blocks.has(type);
    if (!isUsed || !canBind(type, paths)) continue;
    const handlers =
      kind === "component" ? handlersNamedBy(manifest.components[typeIdKey(type.typeId)]!) : [];
    tables.define(trimmed(describe(kind, type, paths, handlers), type, usage), type.name);
  }
  return tables;
}

function trimmed(binding: Binding, type: PaxType, usage: Usage): Binding {
  if (binding.kind === "component") {
    const setters = binding.properties.flatMap((name) => {
      const kind = usage.setterOf(type, name);
      return kind ? { kind, name, shortcut: shortcutOf(type, name) } : [];
    });
    return { ...binding, setters };
  }
  if (binding.kind === "helpers" || usage.hasMovingFields) return binding;
  return {
    ...binding,
    fields: binding.fields.map((it) => (it.kind === "property" ? { ...it, kind: "still" } : it)),
  };
}

/** pax-std's shapes watch the leaves of their layers, and no handler holds an old layer to see it change. */
function shortcutOf({ crate, role, fields }: PaxType, property: string): Rust | undefined {
  const isShape = crate.libName === STD_CRATE && role.kind === "primitive";
  const written = fields.find(({ name }) => name === property)!.type.text;
  return isShape && /\bVec<(?:\w+::)*(?:Fill|Stroke)>/.test(written) ? identifier("lasting") : undefined;
}
