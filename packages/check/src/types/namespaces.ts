// What can stand before `::`. The engine goes by the name alone, so no import is needed, and names may be shared.
import type { PaxType } from "@paxc/analysis";
import { NameIndex } from "@paxc/diagnostics";
import { API_TYPES, BUILT_IN_FUNCTIONS, type Declared, type Functions } from "@paxc/pax/language";
import { entryOf, perObject, type CrateSymbols, type TypeSymbol } from "@paxc/rust";
import type { Context } from "../context.ts";
import { append, type ProjectContext } from "../project.ts";

export interface Namespace {
  readonly type?: PaxType;
  readonly declared?: Declared | undefined;
  readonly functions: Functions;
  /** Whether the app's start-up registers its functions. */
  readonly isRegistered: boolean;
  /** Hand-written Rust may give any name in it a meaning. */
  readonly isOpen: boolean;
}

const NONE: Functions = new Map();
const OPEN: Namespace = { functions: NONE, isRegistered: false, isOpen: true };

interface Index {
  readonly byName: ReadonlyMap<string, readonly PaxType[]>;
  readonly reached: ReadonlySet<PaxType>;
}

const indexes = new WeakMap<ProjectContext, Index>();
const found = new WeakMap<Context, Map<string, Namespace[]>>();

function indexOf(project: ProjectContext): Index {
  let index = indexes.get(project);
  if (index) return index;
  const byName = new Map<string, PaxType[]>();
  for (const type of project.allTypes()) append(byName, type.name, type);
  indexes.set(project, (index = { byName, reached: new Set(project.analysis.reached) }));
  return index;
}

const symbolsByName = perObject(({ modules }: CrateSymbols) => {
  const byName = new Map<string, TypeSymbol[]>();
  for (const { types } of modules) for (const [name, symbol] of types) append(byName, name, symbol);
  return byName;
});

/** The likeliest meaning comes first. */
export function namespacesNamed(name: string, context: Context): readonly Namespace[] {
  if (!found.has(context)) found.set(context, new Map());
  return entryOf(found.get(context)!, name, () => search(name, context));
}

function search(name: string, { project, owner }: Context): Namespace[] {
  const { types, symbols } = project.analysis;
  const target = name === "Self" ? undefined : project.rust.resolver.resolve(owner.module, [name]);
  const imported = target?.kind === "type" ? types.of(target) : undefined;
  const paxTypes = new Set([...(imported ? [imported] : []), ...(indexOf(project).byName.get(name) ?? [])]);
  const namespaces = [...paxTypes].map((type) => namespaceOf(type, project));

  const [declared, functions] = [API_TYPES.get(name), BUILT_IN_FUNCTIONS.get(name)];
  if (declared || functions) {
    namespaces.push({
      declared,
      functions: functions ?? NONE,
      isRegistered: true,
      isOpen: !!declared && !declared.coercion,
    });
  }
  const isPlainRust = symbolsByName(symbols.crate(owner.crate.id))
    .get(name)
    ?.some((symbol) => !types.of(symbol));
  const isForeign = namespaces.length === 0 && target !== undefined && target.kind !== "module";
  return isPlainRust || isForeign ? [...namespaces, OPEN] : namespaces;
}

function namespaceOf(type: PaxType, project: ProjectContext): Namespace {
  const declared = project.rust.declaredOf(type);
  const functions = project.rust.helpersOf(type);
  const registersByHand =
    type.hasHelpers && (functions.size === 0 || type.methods.some(({ impl }) => impl.callsMacros));
  return {
    type,
    declared,
    functions,
    isRegistered: indexOf(project).reached.has(type),
    isOpen: registersByHand || !declared.coercion,
  };
}

export const typeNames = perObject(
  (project: ProjectContext) =>
    new NameIndex([...indexOf(project).byName.keys(), ...API_TYPES.keys(), ...BUILT_IN_FUNCTIONS.keys()]),
);
