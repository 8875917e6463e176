import { StaticNames } from "../rust/static-names.ts";
import type { Rust } from "../rust/text.ts";
import type { Binding, BindingKind } from "./describe.ts";
import render from "./tables.hbs";

/** The tables of one Rust module, and the `BINDINGS` that lists them. */
export class Tables {
  readonly #names = new StaticNames(["BINDINGS", "PAXC_APP"]);
  readonly #defined: (Binding & { readonly name: Rust })[] = [];
  readonly #listed: { readonly kind: BindingKind; readonly path: Rust }[] = [];

  /** Returns the name of the table's static. */
  define(binding: Binding, typeName: string): Rust {
    const name = this.#names.next(typeName, binding.kind);
    this.#defined.push({ ...binding, name });
    this.list(binding.kind, name);
    return name;
  }

  /** Lists a table that is defined elsewhere. */
  list(kind: BindingKind, path: Rust): void {
    this.#listed.push({ kind, path });
  }

  toRust({ isPublic }: { isPublic: boolean }): string {
    const defined = (kind: BindingKind) => this.#defined.filter((it) => it.kind === kind);
    return render({
      visibility: isPublic ? "pub " : "",
      components: defined("component").map((it) => ({ ...it, isLean: "setters" in it })),
      blocks: defined("block"),
      helpers: defined("helpers"),
      componentReferences: this.#listed.filter((it) => it.kind === "component").map((it) => it.path),
      typeReferences: this.#listed.filter((it) => it.kind !== "component").map((it) => it.path),
    });
  }
}
