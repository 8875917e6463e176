import type { PaxType } from "@paxc/analysis";
import { once } from "@paxc/pax/language";
import { perObject, type Attribute, type Crate, type ImplDeclaration } from "@paxc/rust";
import type { Context } from "../context.ts";
import { append, type ProjectContext } from "../project.ts";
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
  const crate = suspectsIn(project)(owner.crate);
  const origins = crate.originsFor(owner);
  // What the crate's own macros and traits supply is named somewhere in its Rust, other than in a binding.
  return origins.has("unknown") || (origins.has("own") && crate.isNamed(name));
}

/** Whether what may supply methods is written in the crate itself. */
type Origin = "own" | "unknown";

/** A crate is searched once, however many handlers are missing. */
const suspectsIn = perObject((project: ProjectContext) =>
  perObject((crate: Crate) => findSuspects(crate, project)),
);

function findSuspects(crate: Crate, project: ProjectContext) {
  const { modules, diagnostics } = project.analysis.symbols.crate(crate.id);
  const text = rustTextOf(crate, project);
  const ownMacros = new Set(text.match(/(?<=macro_rules! )\w+/g));
  const ownTypes = new Set(modules.flatMap(({ types }) => [...types.keys()]));
  const originsOf = (names: readonly string[], own?: ReadonlySet<string>) =>
    names.filter((name) => !HARMLESS.has(name)).map((name): Origin => (own?.has(name) ? "own" : "unknown"));
  const originsIn = (impl: ImplDeclaration): Origin[] => {
    if (impl.callsMacros) return ["unknown"];
    const trait = impl.trait && /(\w+)\s*$/.exec(impl.trait.text.replace(/<.*/s, ""))?.[1];
    return [...originsOf(macrosAmong(impl.attributes ?? [])), ...originsOf(trait ? [trait] : [], ownTypes)];
  };

  const calls = modules.flatMap(({ body }) => body.macroCalls.map(({ name }) => name));
  const forAll = new Set(originsOf(calls, ownMacros));
  if (diagnostics.some(({ severity }) => severity === "error")) forAll.add("unknown");
  const implsByWord = new Map<string, ImplDeclaration[]>();
  for (const impl of modules.flatMap(({ body }) => body.impls)) {
    const isBlanket = impl.generics.some((parameter) => parameter.name === impl.selfType.text);
    if (isBlanket) for (const origin of originsIn(impl)) forAll.add(origin);
    else
      for (const word of impl.selfType.text.match(/[\p{L}\p{N}_]+/gu) ?? []) append(implsByWord, word, impl);
  }

  const words = once(() => new Set(text.match(/\b(?=\w)(?<![=:]\s*(?:self\.)?)\w+/g)));
  const pastes = once(() => /\bpaste\b/.test(text));
  return {
    isNamed: (name: string) => pastes() || words().has(name),
    originsFor: perObject(
      ({ name, symbol }: PaxType) =>
        new Set([
          ...forAll,
          ...originsOf(macrosAmong(symbol.declaration.attributes ?? [])),
          ...(implsByWord.get(name) ?? []).flatMap(originsIn),
        ]),
    ),
  };
}
