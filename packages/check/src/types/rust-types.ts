import type { PaxType, PaxTypes } from "@paxc/analysis";
import { ENGINE_CRATES, STD_CRATE } from "@paxc/pax";
import {
  api,
  API_TYPES,
  type Callable,
  type Declared,
  enumOf,
  type Functions,
  generic,
  hidden,
  type Member,
  once,
  optional,
  type Signature,
  STD_COERCIONS,
  structOf,
  tupleOf,
  UNKNOWN,
  vecOf,
} from "@paxc/pax/language";
import {
  entryOf,
  resolveType,
  type Method,
  type Module,
  type ResolvedType,
  type Resolver,
  type Written,
} from "@paxc/rust";

type Path = ResolvedType & { kind: "path" };

const known = new WeakMap<PaxTypes, RustTypes>();

/** Reads Rust types as templates meet them. */
export class RustTypes {
  readonly resolver: Resolver;
  readonly #types: PaxTypes;
  readonly #resolved = new Map<Module, Map<string, ResolvedType>>();
  readonly #declared = new Map<PaxType, Declared>();
  readonly #helpers = new Map<PaxType, Functions>();

  /** One for each reading of the declarations, which an editor or the dev server keeps between edits. */
  static of(types: PaxTypes): RustTypes {
    if (!known.has(types)) known.set(types, new RustTypes(types));
    return known.get(types)!;
  }

  private constructor(types: PaxTypes) {
    this.#types = types;
    this.resolver = types.resolver;
  }

  resolve(type: Written, module: Module): ResolvedType {
    const resolved = entryOf(this.#resolved, module, () => new Map<string, ResolvedType>());
    return entryOf(resolved, type.text, () => resolveType(this.resolver, module, type.text));
  }

  declaredOf(type: PaxType): Declared {
    return entryOf(this.#declared, type, () => this.#describe(type));
  }

  /** The functions that `#[helpers]` offers to templates. */
  helpersOf(type: PaxType): Functions {
    return entryOf(this.#helpers, type, () => {
      const helpers = type.methods.filter(({ isHelper }) => isHelper);
      return new Map(helpers.map((method) => [method.name, this.#callable(method, type)]));
    });
  }

  /** True also where a macro or another crate's alias hides what the type is. */
  mayBeProperty(written: Written, owner: PaxType): boolean {
    const type = this.resolve(written, owner.module);
    if (type.kind !== "path") return type.kind === "other";
    return (
      isProperty(type) || (type.target?.kind !== "type" && this.#convert(type, owner).identity === undefined)
    );
  }

  #callable({ parameters, returns, module, span }: Method, owner: PaxType): Callable {
    const read = (type: Written) => this.#convert(this.resolve(type, module), owner);
    const result = returns ? read(returns).value : UNKNOWN;
    return {
      parameters: parameters.map(({ type }) => read(type)),
      result: () => result,
      declaration: { file: module.file, span },
    };
  }

  #describe(type: PaxType): Declared {
    const { name, module, symbol, crate } = type;
    const common = {
      name,
      identity: identityOf(symbol.module, name),
      declaration: { file: module.file, span: symbol.declaration.span },
      isPax: true,
    };
    const derived =
      symbol.declaration.kind === "enum"
        ? enumOf({ ...common, coercion: { enum: "by-variant" }, variants: once(() => this.#variants(type)) })
        : structOf({ ...common, coercion: { object: "any-fields" }, fields: once(() => this.#fields(type)) });
    if (!type.custom.includes("CoercionRules")) return derived;
    const byHand = crate.libName === STD_CRATE ? STD_COERCIONS.get(name) : undefined;
    const description = { ...derived, coercion: undefined, ...byHand?.(derived) };
    return derived.value.kind === "enum" ? enumOf(description) : structOf(description);
  }

  #fields(owner: PaxType): Map<string, Member> {
    const { module } = owner;
    const visible = owner.fields.filter(({ isRustOnly }) => !isRustOnly);
    return new Map(
      visible.map(({ name, span, type, isPropertyWrapped }) => [
        name,
        {
          type: this.#held(type, owner),
          declaration: { file: module.file, span },
          isPlain: !isPropertyWrapped,
        },
      ]),
    );
  }

  #variants(owner: PaxType): Map<string, Signature> {
    const { declaration } = owner.symbol;
    return new Map(
      (declaration.kind === "enum" ? declaration.variants : []).map(({ name, span, fields }) => [
        name,
        {
          parameters: fields.map(({ type }) => this.#held(type, owner)),
          declaration: { file: owner.module.file, span },
        },
      ]),
    );
  }

  /** A field's type, or the type that its property holds. */
  #held(written: Written, owner: PaxType): Declared {
    const type = this.resolve(written, owner.module);
    return this.#convert(type.kind === "path" && isProperty(type) ? type.arguments[0]! : type, owner);
  }

  #convert(type: ResolvedType, owner: PaxType): Declared {
    switch (type.kind) {
      case "path":
        return this.#convertPath(type, owner);
      case "tuple": {
        const items = type.elements.map((element) => this.#convert(element, owner));
        // A pair is the only tuple that the engine converts to.
        return items.length === 2 ? tupleOf(items) : hidden(generic("", items).name);
      }
      case "other":
        return hidden(type.text);
      case "array":
      case "reference":
        return hidden("_");
    }
  }

  #convertPath(type: Path, owner: PaxType): Declared {
    const { target } = type;
    const name = nameOf(type);
    if (name === "Self") return this.declaredOf(owner);
    const paxType = target?.kind === "type" ? this.#types.of(target) : undefined;
    if (paxType) return paxType.generics.length === 0 ? this.declaredOf(paxType) : hidden(name);

    const crate = target?.kind === "type" ? target.module.crate.libName : target?.path[0];
    // The engine's types arrive through globs of crates that are not read, so their names may lead nowhere.
    const fromEngine = (!crate || ENGINE_CRATES.includes(crate)) && API_TYPES.get(name);
    if (fromEngine && !owner.generics.some((parameter) => parameter.name === name)) return fromEngine;
    if (target?.kind === "type")
      return hidden(name, type.arguments.length > 0 ? undefined : identityOf(target.module, name));

    const inner = type.arguments.map((argument) => this.#convert(argument, owner));
    const isStandard = crate === name || crate === "std" || crate === "core" || crate === "alloc";
    return (
      (isStandard && standardType(name, inner)) || hidden(inner.length > 0 ? generic(name, inner).name : name)
    );
  }
}

function standardType(name: string, inner: readonly Declared[]): Declared | undefined {
  const [first] = inner;
  if (!first) return name === "String" ? api.STRING : name === "bool" ? api.BOOL : api.NUMBERS.get(name);
  switch (name) {
    case "Vec":
      return vecOf(first);
    case "Option":
      return optional(first);
    case "Box":
      return { ...first, ...generic(name, inner) };
    case "Range":
      return {
        ...generic(name, inner),
        value: { kind: "range" },
        coercion: { kinds: ["range"], unwraps: true },
      };
    default:
      return undefined;
  }
}

/** The name under which a type was declared, as far as that is known. */
export function nameOf({ target, path }: Path): string {
  return target?.kind === "type" ? target.declaration.name : (target?.path ?? path).at(-1)!;
}

const isProperty = (type: Path) => nameOf(type).endsWith("Property") && type.arguments.length === 1;
const identityOf = (module: Module, name: string) => [module.crate.id, ...module.path, name].join("::");
