// What becomes of a traced function's results, as far as its name and its place in the code tell.
import type { Chunk, Trace } from "@paxc/linker";
import type { FunctionFacts } from "./dwarf/declarations.ts";
import { describe, isBody, type Generation } from "./generation.ts";

/** Other functions are given by their ids in a trace. */
export interface Role {
  readonly description: string;
  /** The bindings call a handler through it. */
  handler?: { readonly component: string; readonly name: string };
  /** It creates this component, or sets its properties. */
  component?: string | undefined;
  isStart?: boolean;
  /** Its result is kept in a static. */
  isLazy?: boolean;
  /** Maps and sets are arranged by its results. */
  isOrdering?: boolean;
  /** Templates' expressions call the helpers of these names through it. */
  helpers?: readonly string[];
  /** It is given to these, which make computed properties or subscriptions. */
  readonly keepers: { readonly id: number; readonly canRecompute: boolean }[];
  /** It is the body of a task, which has ended if one of `drops` has run. */
  task?: { readonly drops: readonly number[]; readonly parents: readonly number[] };
  /** Whatever calls it does so for an event, and keeps no result. */
  isCallback?: boolean;
}

const BINDINGS = "__paxc";
const START = /^__paxc_create_root/;
const LAZY_NAME = /^__(?:init|rust_std_internal_init_fn|static_ref_initialize)$/;
const ONCE = /::(?:Once\w*)::(?:get_or_(?:try_)?init|call_once(?:_force)?)$/;
const ORDERING = /::\{impl#\d+\}::(?:hash|eq|cmp|partial_cmp)$/;
const COMPUTED = /^pax_runtime_api::.*::LocalProperty::(computed(?:_with_(?:name|cutoff(?:_and_name)?))?)$/;
const SUBSCRIBE = /^pax_runtime::.*::NodeContext::subscribe$/;
const CREATE = /^pax_runtime::.*::erased_create_properties$/;
const DROP_TASK = /^[^<]*\{async_(?:block|fn)_env#\d+\}/;
/** A property's constructor calls these of its value's type too. */
const OF_VALUES = /^(?:default|clone|drop|eq|fmt|interpolate)$/;
/** By constructor: the wasm parameters after its dependencies. A cutoff's number is not known. */
const AFTER_DEPENDENCIES: Readonly<Record<string, number>> = { computed: 0, computed_with_name: 2 };

/** How a function is traced, if it is the user's, or one of the others that show what the user's are run for. */
export function traceOf(facts: FunctionFacts, ownCrates: ReadonlySet<string>): Trace | undefined {
  if (ownCrates.has(facts.path[0]!)) return {};
  const name = facts.path.join("::");
  if (COMPUTED.test(name)) return { afterDependencies: afterDependenciesOf(facts) };
  return ONCE.test(name) || SUBSCRIBE.test(name) || CREATE.test(name) || taskDroppedBy(facts)
    ? {}
    : undefined;
}

/** A property with no value is there for its effects, which must not happen twice. */
function afterDependenciesOf({ path, typeArguments }: FunctionFacts): number | undefined {
  return typeArguments[0] === "()" ? undefined : AFTER_DEPENDENCIES[path.at(-1)!];
}

function taskDroppedBy({ path, typeArguments: [type = ""] }: FunctionFacts): string | undefined {
  const isDrop = path[0] === "core" && /^drop_(?:in_place|glue)$/.test(path.at(-1)!);
  return isDrop ? DROP_TASK.exec(type)?.[0].replace(/_env(?=#\d+\}$)/, "") : undefined;
}

/** The name of the component's table, and that of the handler. */
export function handlerOf({ path }: FunctionFacts): { table: string; name: string } | undefined {
  const [module, table, list, name] = path.slice(-4);
  return module === BINDINGS && list === "HANDLERS" ? { table: table!, name: name! } : undefined;
}

/** By id. Components are named by their Rust types. */
export function rolesIn(generation: Generation): Map<number, Role> {
  const { app, traced } = generation;
  const roles = new Map(
    [...traced].map(([chunk, facts]) => [chunk, { description: describe(facts), keepers: [] } as Role]),
  );
  const components = componentsByTable(generation);
  const drops = [...traced].filter(([, facts]) => taskDroppedBy(facts));
  const given = (chunk: Chunk) =>
    generation.usedBy(chunk).filter((it) => !OF_VALUES.test(traced.get(it)!.path.at(-1)!));

  for (const [chunk, facts] of traced) {
    const { path, typeArguments } = facts;
    const [role, name, last] = [roles.get(chunk)!, path.join("::"), path.at(-1)!];
    const handler = handlerOf(facts);
    const component = components.get(path[path.indexOf(BINDINGS) + 1]!);
    if (handler && component) role.handler = { component, name: handler.name };
    else if (path.includes(BINDINGS)) role.component = component;
    else if (CREATE.test(name)) role.component = typeArguments[0];
    else if (START.test(last)) role.isStart = true;
    else if (LAZY_NAME.test(last) || ONCE.test(name)) role.isLazy = true;
    else if (path.at(-2) === "register_all_functions")
      role.helpers = generation.usedBy(chunk).map((it) => traced.get(it)!.path.at(-1)!);
    else if (COMPUTED.test(name) || SUBSCRIBE.test(name)) {
      const keeper = { id: app.traceIdOf(chunk), canRecompute: afterDependenciesOf(facts) !== undefined };
      for (const it of given(chunk)) roles.get(it)!.keepers.push(keeper);
    } else role.isCallback = isBody(facts) || /^(?:drop|fmt)/.test(last);

    role.isOrdering = ORDERING.test(name);
    if (last.startsWith("{async")) {
      const ids = (chunks: readonly Chunk[]) => chunks.map(app.traceIdOf);
      const own = drops.filter(([, it]) => taskDroppedBy(it) === name).map(([it]) => it);
      role.task = { drops: ids(own), parents: ids(generation.parentsOf(path, facts)) };
    }
  }
  // As in `LazyLock::new(load)`.
  for (const chunk of app.reach.data)
    if (chunk.kind === "variable") for (const it of given(chunk)) roles.get(it)!.isLazy = true;
  return new Map([...roles].map(([chunk, role]) => [app.traceIdOf(chunk), role]));
}

function componentsByTable({ statics }: Generation): Map<string, string> {
  const typed = [...statics.values()].filter(
    ({ path }) => path.at(-3) === BINDINGS && path.at(-1) === "TYPED",
  );
  return new Map(typed.map(({ path, type }) => [path.at(-2)!, type.replace(/^[^<]*<|>$/g, "")]));
}
