import { type Declaration, type Declared, ROUTE, routeType, type Type, UNKNOWN } from "@paxc/pax/language";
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
  readonly #parents: readonly Scope[];
  readonly #isComponent: boolean;
  readonly #inherited = new Map<string, Binding | undefined>();

  /** Where the declarations could not be read, `any` name may be bound. */
  constructor(
    bindings: ReadonlyMap<string, Binding> | "any",
    parents: readonly Scope[],
    isComponent = false,
  ) {
    this.#bindings = bindings;
    this.#parents = parents;
    this.#isComponent = isComponent;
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

  /** Those of this template alone, which are the ones worth offering for a slip. */
  localNames(): string[] {
    const names: string[] = [];
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      if (scope.#bindings !== "any") for (const name of scope.#bindings.keys()) names.push(name);
      if (!scope.#isComponent) for (const parent of scope.#parents) scopes.add(parent);
    }
    return names;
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

function merged(name: string, bindings: readonly Binding[]): Binding | undefined {
  if (bindings.length <= 1) return bindings[0];
  if (name === ROUTE && bindings.every(({ type }) => type.kind === "object")) return { type: routeType() };
  const type = oneOf(bindings.map(({ type }) => type));
  // A template may well use each of two types only where it applies.
  return type.kind === "either" ? HIDDEN : { type };
}
