// What `Scope::name(…)` means. The engine goes by the two names alone, and prefers a function to a variant.
import type { PaxType } from "@paxc/analysis";
import type { RustTypes } from "@paxc/check";
import { API_TYPES, LAYER, type Type, TYPES_WITH_FUNCTIONS } from "@paxc/pax/language";
import { entryOf, type Method } from "@paxc/rust";
import type { PathResolver } from "../bindings/path-resolver.ts";
import { path, type Rust } from "../rust/text.ts";

export interface Helper {
  readonly path: Rust;
  readonly result: Type;
}

export class Callees {
  readonly #byName = new Map<string, PaxType[]>();
  readonly #rust: RustTypes;
  readonly #paths: PathResolver;

  /** `reached` are the types of the program, whose helpers the engine is given. */
  constructor(reached: readonly PaxType[], rust: RustTypes, paths: PathResolver) {
    for (const type of reached) entryOf(this.#byName, type.name, () => []).push(type);
    this.#rust = rust;
    this.#paths = paths;
  }

  /** Whether it is sure to be no function. */
  readonly isVariant = (scope: string, name: string): boolean => {
    const types = this.#byName.get(scope) ?? [];
    if (TYPES_WITH_FUNCTIONS.includes(scope) || types.some(({ hasHelpers }) => hasHelpers)) return false;
    const declared = [API_TYPES.get(scope), ...types.map((type) => this.#rust.declaredOf(type))];
    return declared.some((it) => it?.variants?.().has(name) || (it?.isLayer && name === LAYER));
  };

  /** The Rust function that it is sure to be, if the bindings can call that. */
  helper(scope: string, name: string, count: number): Helper | undefined {
    const [type, namesake] = (this.#byName.get(scope) ?? []).filter(({ hasHelpers }) => hasHelpers);
    const method = type?.methods.find((it) => it.isHelper && it.name === name);
    if (!type || !method || namesake || TYPES_WITH_FUNCTIONS.includes(scope)) return undefined;
    // A helper is registered under its `impl`'s own spelling of the type.
    if (method.impl.selfType.text !== scope || method.parameters.length !== count) return undefined;
    const route = this.#paths.routeTo(type);
    if (!route || !this.#seesSignature(method)) return undefined;
    return {
      path: path([...this.#paths.rootOf(type.crate), ...route, name]),
      result: this.#rust.helpersOf(type).get(name)!.result([]),
    };
  }

  /** A public function may name a private type, and then cannot be called from outside. */
  #seesSignature({ parameters, returns, module }: Method): boolean {
    const texts = [...parameters.map(({ type }) => type.text), returns?.text ?? ""];
    return (texts.join(" ").match(/\p{XID_Continue}+/gu) ?? []).every((word) => {
      const target = this.#rust.resolver.resolve(module, [word]);
      return target?.kind !== "type" || this.#paths.sees(target.declaration.visibility, target.module);
    });
  }
}
