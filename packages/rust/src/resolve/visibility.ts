import { plainName, type Visibility } from "../declarations.ts";
import type { Module } from "../symbol.ts";

/** Whether code in `viewer` sees an item of `owner`. No viewer stands for code in another crate. */
export function isVisible(visibility: Visibility, owner: Module, viewer: Module | undefined): boolean {
  if (visibility === "public") return true;
  const scope = scopeOf(visibility, owner);
  for (let module = viewer; module; module = module.parent) if (module === scope) return true;
  return false;
}

/** The innermost module that holds both, which sees just what both see. */
export function commonAncestor(first: Module | undefined, second: Module | undefined): Module | undefined {
  while (first && second && first !== second) {
    if (first.path.length >= second.path.length) first = first.parent;
    else second = second.parent;
  }
  return first && second;
}

export function rootOf(module: Module): Module {
  return module.parent ? rootOf(module.parent) : module;
}

function scopeOf(visibility: Exclude<Visibility, "public">, owner: Module): Module | undefined {
  if (visibility === "private") return owner;
  if (visibility === "crate") return rootOf(owner);
  const [first] = visibility.within;
  let scope: Module | undefined = first === "self" || first === "super" ? owner : rootOf(owner);
  for (const segment of visibility.within) {
    if (segment === "super") scope = scope?.parent;
    else if (segment !== "self" && segment !== "crate") scope = scope?.children.get(plainName(segment));
  }
  return scope;
}
