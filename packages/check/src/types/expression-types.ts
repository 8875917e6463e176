import type { Accessor, Expression, Value, Word } from "@paxc/syntax";
import { oneOf } from "./alternatives.ts";
import { UNKNOWN, type Type } from "@paxc/pax/language";

/** An accessor's type is that of its variable as far as that accessor. */
export type TypedNode = Expression | Value | Accessor;

/** The type of each expression and value in the checked templates, by its node in the syntax tree. */
export class ExpressionTypes {
  readonly #types = new Map<TypedNode, Type>();
  readonly #names = new Map<Word, Type>();

  /** It is `unknown` where Rust hides the type, and where the node holds a mistake. */
  of(node: TypedNode): Type {
    const type = this.#types.get(node) ?? UNKNOWN;
    return type.kind === "either" ? oneOf([type]) : type;
  }

  /** The type of a variable before its accessors. */
  ofName(name: Word): Type {
    return oneOf([this.#names.get(name) ?? UNKNOWN]);
  }

  recordName(name: Word, type: Type): void {
    this.#names.set(name, type);
  }

  nodes(): IterableIterator<TypedNode> {
    return this.#types.keys();
  }

  record(node: TypedNode, type: Type): Type {
    this.#types.set(node, type);
    return type;
  }
}
