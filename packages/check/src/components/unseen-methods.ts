import type { Attribute } from "@paxc/rust";
import type { Context } from "../context.ts";
import { rustTextOf } from "./rust-text.ts";

// prettier-ignore
export const HARMLESS = new Set([
  "runnable", "init", "macro_rules", "thread_local", "lazy_static", "use_RefCell", "bitflags", "compile_error",
  "pax", "file", "inlined", "svg", "main", "custom", "has_helpers", "helpers", "primitive", "route_branch",
  "engine_import_path", "serde", "doc", "cfg", "allow", "warn", "deny", "expect", "must_use", "deprecated", "repr",
  "non_exhaustive", "Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Serialize",
  "Deserialize", "Display", "Drop", "From", "Into", "Interpolatable", "CoercionRules", "ToPaxValue", "HelperFunctions",
]);

/** The names of the attributes, and of the traits that they derive. */
export function macrosAmong(attributes: readonly Attribute[]): string[] {
  return attributes.flatMap(({ name, input }) =>
    name === "derive" ? (input?.text.match(/\w+(?=\s*(?:,|$))/g) ?? []) : [name],
  );
}

/** Whether a macro or a trait could give the component a method that its `impl`s do not show. */
export function mayHaveUnseenMethod(name: string, { project, owner }: Context): boolean {
  const { modules, diagnostics } = project.analysis.symbols.crate(owner.crate.id);
  if (diagnostics.some(({ severity }) => severity === "error")) return true;
  const text = rustTextOf(owner.crate, project);
  const isOwnMacro = (macro: string) => text.includes(`macro_rules! ${macro}`);
  const isOwnTrait = (trait: string) => modules.some(({ types }) => types.has(trait));
  const mentionsOwner = new RegExp(`\\b${owner.name}\\b`);

  const attributes = [...(owner.symbol.declaration.attributes ?? [])];
  const suspects: { name: string; isOwn: boolean }[] = [];
  for (const { body } of modules) {
    for (const call of body.macroCalls) suspects.push({ name: call.name, isOwn: isOwnMacro(call.name) });
    for (const impl of body.impls) {
      const isBlanket = impl.generics.some((parameter) => parameter.name === impl.selfType.text);
      if (!isBlanket && !mentionsOwner.test(impl.selfType.text)) continue;
      if (impl.callsMacros) return true;
      attributes.push(...(impl.attributes ?? []));
      const trait = impl.trait && /(\w+)\s*(?:<.*)?$/s.exec(impl.trait.text.replace(/<.*/s, ""))?.[1];
      if (trait) suspects.push({ name: trait, isOwn: isOwnTrait(trait) });
    }
  }
  for (const name of macrosAmong(attributes)) suspects.push({ name, isOwn: false });

  // What the crate's own macros and traits supply is named somewhere in its Rust, other than in a binding.
  const isNamed = /\bpaste\b/.test(text) || new RegExp(`(?<![=:]\\s*(?:self\\.)?)\\b${name}\\b`).test(text);
  return suspects.some((suspect) => !HARMLESS.has(suspect.name) && (isNamed || !suspect.isOwn));
}
