// What `Scope::name(…)` means. The engine goes by the two names alone, and prefers a function to a variant.
import type { PaxType } from "@paxc/analysis";
import { API_TYPES, type RustTypes, type Type } from "@paxc/check";
import { entryOf, type Method } from "@paxc/rust";
import type { Viewpoint } from "../bindings/viewpoint.ts";
import { path, type Rust } from "../rust/text.ts";

/** The engine's own types that have functions. */
const WITH_FUNCTIONS = ["Math", "Color", "Material", "Vector3", "Transform2D", "Transform2"];

export interface Helper {
  readonly path: Rust;
  readonly result: Type;
}

export class Callees {
  readonly #byName = new Map<string, PaxType[]>();
  readonly #rust: RustTypes;
  readonly #viewpoint: Viewpoint;

  /** `reached` are the types of the program, whose helpers the engine is given. */
  constructor(reached: readonly PaxType[], rust: RustTypes, viewpoint: Viewpoint) {
    for (const type of reached) entryOf(this.#byName, type.name, () => []).push(type);
    this.#rust = rust;
    this.#viewpoint = viewpoint;
  }

  /** Whether it is sure to be no function. */
  readonly isVariant = (scope: string, name: string): boolean => {
    const types = this.#byName.get(scope) ?? [];
    if (WITH_FUNCTIONS.includes(scope) || types.some(({ hasHelpers }) => hasHelpers)) return false;
    const declared = [API_TYPES.get(scope), ...types.map((type) => this.#rust.declaredOf(type))];
    return declared.some((it) => it?.variants?.().has(name) || (it?.isLayer && name === "__layer"));
  };

  /** The Rust function that it is sure to be, if the bindings can call that. */
  helper(scope: string, name: string, count: number): Helper | undefined {
    const [type, namesake] = (this.#byName.get(scope) ?? []).filter(({ hasHelpers }) => hasHelpers);
    const method = type?.methods.find((it) => it.isHelper && it.name === name);
    if (!type || !method || namesake || WITH_FUNCTIONS.includes(scope)) return undefined;
    // A helper is registered under its `impl`'s own spelling of the type.
    if (method.impl.selfType.text !== scope || method.parameters.length !== count) return undefined;
    const route = this.#viewpoint.routeTo(type);
    if (!route || !this.#seesSignature(method)) return undefined;
    return {
      path: path([...this.#viewpoint.rootOf(type.crate), ...route, name]),
      result: this.#rust.helpersOf(type).get(name)!.result([]),
    };
  }

  /** A public function may name a private type, and then cannot be called from outside. */
  #seesSignature({ parameters, returns, module }: Method): boolean {
    const texts = [...parameters.map(({ type }) => type.text), returns?.text ?? ""];
    return (texts.join(" ").match(/\p{XID_Continue}+/gu) ?? []).every((word) => {
      const target = this.#rust.resolver.resolve(module, [word]);
      return target?.kind !== "type" || this.#viewpoint.sees(target.declaration.visibility, target.module);
    });
  }
}
