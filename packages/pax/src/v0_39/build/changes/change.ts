/**
 * One edit to a file of Rust. Items are named as `function`, `Type`, `Type::method`, `mod name`, or `use Name` for
 * the import that has that word in it. A name that is missing is an error. One that `cfg` gives to several items
 * stands for them all.
 */
export type Edit =
  /** Adds a module of ours, by its path in the crate's folder of changes, and imports all that it exports. */
  | { readonly add: string; readonly as?: string }
  | { readonly remove: readonly string[] }
  /** Removes every other item of the file. */
  | { readonly keepOnly: readonly string[] }
  /** Frees the name for a function of ours, which can still call this one. */
  | { readonly rename: string; readonly to: string }
  /** Replaces each use of a name or a path. */
  | { readonly in: readonly string[]; readonly replace: string; readonly with: string }
  /** Changes the type of a struct's field. */
  | { readonly in: readonly string[]; readonly field: string; readonly type: string }
  /** Adds a field to a struct, or to the expression in a function that builds a `to`. */
  | { readonly in: readonly string[]; readonly addField: string; readonly to?: string }
  /** Gives a `let` another value, in which `$` stands for the one that it had. */
  | { readonly in: readonly string[]; readonly local: string; readonly value: string }
  /** Adds a statement at the start of a function. */
  | { readonly in: readonly string[]; readonly prepend: string };

/** The edits to each file, by `CRATE/PATH`. */
export type Edits = Readonly<Record<string, readonly Edit[]>>;

export interface EngineChange {
  /** As docs/engine.md lists it. */
  readonly name: string;
  readonly edits: Edits;
}
