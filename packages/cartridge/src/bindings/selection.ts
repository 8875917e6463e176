import { isComponent, type PaxType } from "@paxc/analysis";
import { isIdentifier } from "../rust/text.ts";
import { type BindingKind, canBind, instancePathOf } from "./describe.ts";
import type { PathResolver } from "./path-resolver.ts";

export interface Need {
  readonly kind: BindingKind;
  readonly type: PaxType;
}

/** The tables that `types` need, so that any template can use them. */
export function needsOf(types: readonly PaxType[]): Need[] {
  // A block can stand only where a property holds the struct itself.
  const held = new Set(
    types.flatMap(({ fields }) => fields.filter((it) => it.isPropertyWrapped).map((it) => it.paxType)),
  );
  const needs: Need[] = [];
  for (const type of types) {
    if (isComponent(type)) needs.push({ kind: "component", type });
    if (type.hasHelpers) needs.push({ kind: "helpers", type });
  }
  for (const type of held) {
    if (type && type.role.kind !== "enum") needs.push({ kind: "block", type });
  }
  return needs;
}

/**
 * Whether a table is sure to compile. Pax never looks at a type that no template reaches, so a table that was
 * not asked for must not be what breaks the build.
 */
export function isSafeToPrebind({ type }: Need, paths: PathResolver): boolean {
  if (!canBind(type, paths) || type.diagnostics.length > 0) return false;
  const instance = instancePathOf(type);
  if (!instance) return true;
  if (!instance.isInOwnCrate || !instance.segments.every(isIdentifier)) return false;
  const { module } = type;
  const name = instance.segments.at(-1)!;
  const declared = module.types.get(name);
  return (
    declared !== undefined &&
    instance.segments.slice(1, -1).join() === module.path.join() &&
    paths.reaches(module) &&
    paths.sees(declared.declaration.visibility, module)
  );
}
