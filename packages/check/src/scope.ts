import { nearestAmong } from "@paxc/diagnostics";
import { type Declaration, type Declared, ROUTE, routeType, type Type, UNKNOWN } from "@paxc/pax/language";
import { keysOf } from "./names.ts";
import { oneOf } from "./types/alternatives.ts";

export interface Binding {
  readonly type: Type;
  /** The Rust type of the property behind the name, which is what `bind:` shares. */
  readonly declared?: Declared;
  readonly declaration?: Declaration;
}

const HIDDEN: Binding = { type: UNKNOWN };

/**
 * The names that an expression can read. The engine looks through every enclosing template at run time,
 * so a component's scope has a parent for each place where the component is used.
 */
export class Scope {
  readonly #bindings: ReadonlyMap<string, Binding> | "any";
  #parents: readonly Scope[];
  readonly #isComponent: boolean;
  readonly #inherited = new Map<string, Binding | undefined>();
  /** All the scopes of this one's template. */
  readonly #family: Scope[];

  /** Where the declarations could not be read, `any` name may be bound. */
  constructor(
    bindings: ReadonlyMap<string, Binding> | "any",
    parents: readonly Scope[],
    isComponent = false,
  ) {
    this.#bindings = bindings;
    this.#parents = parents;
    this.#isComponent = isComponent;
    this.#family = isComponent || !parents[0] ? [] : parents[0].#family;
    this.#family.push(this);
  }

  /** For an expression that is evaluated in each of several scopes. */
  static anyOf(scopes: Iterable<Scope>): Scope {
    const distinct = [...new Set(scopes)];
    return distinct.length === 1 ? distinct[0]! : new Scope(new Map(), distinct);
  }

  /** Undefined only if no way of reaching this scope binds the name. */
  lookUp(name: string): Binding | undefined {
    const own = this.#own(name);
    if (own) return own;
    if (!this.#inherited.has(name)) this.#inherited.set(name, merged(name, this.#search(name)));
    return this.#inherited.get(name);
  }

  /** Moves a component's scope to other uses. */
  placeIn(parents: readonly Scope[]): void {
    this.#parents = parents;
    for (const scope of this.#family) scope.#inherited.clear();
  }

  /** Gives a test of whether all that this template has looked up so far is still found to be the same. */
  answers(): () => boolean {
    const asked = this.#family.flatMap((scope) => [...scope.#inherited].map((it) => [scope, ...it] as const));
    return () => asked.every(([scope, name, binding]) => isAlike(scope.lookUp(name), binding));
  }

  /** Those of this template alone, which are the ones worth offering for a slip. */
  locals(): ReadonlyMap<string, Binding>[] {
    const locals: ReadonlyMap<string, Binding>[] = [];
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      if (scope.#bindings !== "any") locals.push(scope.#bindings);
      if (!scope.#isComponent) for (const parent of scope.#parents) scopes.add(parent);
    }
    return locals;
  }

  localNames(): string[] {
    return this.locals().flatMap((bindings) => [...bindings.keys()]);
  }

  nearestLocal(name: string): string | undefined {
    return nearestAmong(name, this.locals().map(keysOf));
  }

  #own(name: string): Binding | undefined {
    return this.#bindings === "any" ? HIDDEN : this.#bindings.get(name);
  }

  #search(name: string): Binding[] {
    const found = new Set<Binding>();
    const scopes = new Set(this.#parents);
    for (const scope of scopes) {
      const binding = scope.#own(name) ?? scope.#inherited.get(name);
      if (binding) found.add(binding);
      else if (!scope.#inherited.has(name)) for (const parent of scope.#parents) scopes.add(parent);
    }
    return [...found];
  }
}

/** Types may be circular, so those that differ only deep down, or in a function, count as different. */
function isAlike(left: unknown, right: unknown, depth = 4): boolean {
  if (left === right) return true;
  const isPlain = (it: unknown): it is Record<string, unknown> =>
    Array.isArray(it) || (it instanceof Object && it.constructor === Object);
  if (depth === 0 || !isPlain(left) || !isPlain(right)) return false;
  const keys = Object.keys(left);
  return (
    keys.length === Object.keys(right).length &&
    keys.every((key) => isAlike(left[key], right[key], depth - 1))
  );
}

function merged(name: string, bindings: readonly Binding[]): Binding | undefined {
  if (bindings.length <= 1) return bindings[0];
  if (name === ROUTE && bindings.every(({ type }) => type.kind === "object")) return { type: routeType() };
  const type = oneOf(bindings.map(({ type }) => type));
  // A template may well use each of two types only where it applies.
  return type.kind === "either" ? HIDDEN : { type };
}
