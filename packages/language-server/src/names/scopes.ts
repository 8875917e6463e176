import type { Key } from "./name-index.ts";

/** The engine looks a name up through every enclosing template, so a component has a parent for each of its uses. */
export interface Scope {
  readonly names: ReadonlyMap<string, Key>;
  readonly parents: Scope[];
}

/** For an expression that is evaluated in each of several scopes. */
export const anyOf = (parents: Scope[]): Scope => ({ names: new Map(), parents });

/** The nearest declaration on each way outwards. */
export function lookUp(scope: Scope, name: string): Key[] {
  const found = new Set<Key>();
  const scopes = new Set([scope]);
  for (const { names, parents } of scopes) {
    const key = names.get(name);
    if (key) found.add(key);
    else for (const parent of parents) scopes.add(parent);
  }
  return [...found];
}
