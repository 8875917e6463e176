import { identifier, type Rust } from "./text.ts";

/** Hands out distinct names for statics, in the case that rustc's lints ask for. */
export class StaticNames {
  readonly #taken: Set<string>;
  readonly #repeats = new Map<string, number>();

  constructor(reserved: readonly string[]) {
    this.#taken = new Set(reserved);
  }

  /** `TodoRow` and `COMPONENT` give `TODO_ROW_COMPONENT`, then `TODO_ROW_COMPONENT_2`. */
  next(typeName: string, suffix: string): Rust {
    const words = typeName.replace(/^r#/, "").replace(/([a-z\d])([A-Z])/g, "$1_$2");
    const stem = `${words.replace(/\W/g, "").replace(/^[\d_]+/, "") || "TYPE"}_${suffix}`.toUpperCase();
    let name = stem;
    while (this.#taken.has(name)) {
      const count = (this.#repeats.get(stem) ?? 1) + 1;
      this.#repeats.set(stem, count);
      name = `${stem}_${count}`;
    }
    this.#taken.add(name);
    return identifier(name);
  }
}
