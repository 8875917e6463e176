import type { ComponentSource, PaxType } from "@paxc/analysis";
import type { RustTypes } from "@paxc/check";
import { type Declared, isInteger, isUnsigned } from "@paxc/pax/language";
import { plainName } from "@paxc/rust";
import { descendantsOf } from "@paxc/syntax";
import type { Control } from "./protocol.ts";

/** Properties that are there to be read. A component whose words are all empty looks broken. */
const WORDING = /(?:^|_)(?:text|label|title|caption|heading|name|message|description)$/;
const COMPACT = { width: "240px", height: "56px" };
const FULL = { width: "100%", height: "100%" };
const MAX_COMPACT_ELEMENTS = 3;

/** One for each property that a template can set, and two for the size. */
export function controlsOf(type: PaxType, source: ComponentSource | undefined, rust: RustTypes): Control[] {
  const members = rust.declaredOf(type).fields?.();
  const startsEmpty = !type.custom.includes("Default");
  const properties = type.fields.flatMap(
    ({ name: written, docs = "", visibility, isPropertyWrapped }): Control[] => {
      const [name, declared] = [plainName(written), members?.get(written)?.type];
      if (!declared || !isPropertyWrapped || visibility !== "public" || name.startsWith("_")) return [];
      const control = { name, docs, type: declared.name, isLayout: false, ...kindOf(declared) };
      const needsWords = control.kind === "text" && startsEmpty && WORDING.test(name);
      return [
        needsWords
          ? { ...control, sample: name[0]!.toUpperCase() + name.slice(1).replaceAll("_", " ") }
          : control,
      ];
    },
  );
  const layout = Object.entries(isCompact(source) ? COMPACT : FULL)
    .filter(([name]) => !members?.has(name))
    .map(([name, sample]): Control => ({
      name,
      sample,
      kind: "expression",
      type: "Size",
      docs: "",
      isLayout: true,
    }));
  return [...properties, ...layout];
}

type Kind<Each = Control> = Each extends Control ? Omit<Each, "name" | "type" | "docs" | "isLayout"> : never;

function kindOf({ name, value, variants, coercion }: Declared): Kind {
  if (value.kind === "string") return { kind: "text" };
  if (value.kind === "bool") return { kind: "switch" };
  if (value.kind === "color") return { kind: "color" };
  if (value.kind === "number")
    return { kind: "number", isWhole: isInteger(value), isSigned: !isUnsigned(value) };
  const all = value.kind === "enum" && coercion?.enum ? [...(variants?.() ?? [])] : [];
  const isPlain = all.length > 0 && all.every(([, { parameters }]) => parameters.length === 0);
  return isPlain
    ? { kind: "enum", enum: name, variants: all.map(([variant]) => variant) }
    : { kind: "expression" };
}

/** A component has no size of its own. One that only stacks a few leaves is a badge or a button, and not a page. */
function isCompact(source: ComponentSource | undefined): boolean {
  const { root = [], children = {} } = source?.lowered.template ?? {};
  const nodes = descendantsOf(source?.tree.items ?? []).filter(
    ({ kind }) => kind === "element" || kind === "slot",
  );
  const isPlaced = nodes.some(
    (node) => node.kind !== "element" || node.attributes.some(({ name }) => name.text === "y"),
  );
  return nodes.length <= MAX_COMPACT_ELEMENTS && !isPlaced && root.every((id) => !children[id]?.length);
}
