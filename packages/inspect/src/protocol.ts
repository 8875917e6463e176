// What the wasm says of its nodes, and what the sources add to that. Browser code imports this, so it imports nothing.

export type Json = null | boolean | number | string | readonly Json[] | { readonly [name: string]: Json };

/** As in a diagnostic: the file is relative to the project's folder, and the numbers count from 1. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** What a node is known by. */
export interface Label {
  /** Such as `pax_std::core::text::Text` or `crate::App`; or `if`, `for`, `slot` or `Router`. */
  readonly type: string;
  /** Its `id=`. */
  readonly id: string | null;
  readonly classes: readonly string[];
  /** What a text, a button or a textbox shows. */
  readonly text: string | null;
  readonly isComponent: boolean;
}

/** Where a node is in the templates. Their own numbers would not do, since a live edit leaves those out of date. */
export interface Address {
  /** The component whose template holds it. The root has none. */
  readonly owner: string | null;
  /** Its position at each level of that template, not counting comments. It is null if an edit has removed it. */
  readonly path: readonly number[] | null;
  readonly type: string;
}

/** One of the settings that compete for a property. */
export interface Layer {
  /** Such as `.body`. An attribute has none. */
  readonly selector: string | null;
  /** The component that it was imported from. */
  readonly theme: string | null;
  readonly isTimeline: boolean;
  /** False under an `if` in `@settings` that does not hold now. */
  readonly applies: boolean;
}

export interface Properties {
  /** A component's fields, or a primitive's properties. */
  readonly own: Readonly<Record<string, Json>>;
  /** Those that every element has, such as `x` and `opacity`. One that is not set is null. */
  readonly common: Readonly<Record<string, Json>>;
  /** By property, the weakest first. */
  readonly layers: Readonly<Record<string, readonly Layer[]>>;
}

/** Where a value comes from. */
export interface Origin {
  /** `default` also covers a value that the component's own Rust has set. */
  readonly kind: "attribute" | "rule" | "theme" | "timeline" | "default";
  /** How the value is written there. A default has none. */
  readonly form: "literal" | "expression" | "binding" | "timeline" | null;
  /** The value as it is written, such as `{self.color}`. */
  readonly text: string | null;
  /** Of a rule, a theme's rule or a timeline, such as `.body`. */
  readonly selector: string | null;
  /** The theme's name, such as `Theme`. */
  readonly theme: string | null;
  /** For a default, the field's declaration. */
  readonly source: SourcePlace | null;
  /** The settings that this one wins over, the strongest first. */
  readonly overrides: readonly Omit<Origin, "overrides">[];
}

export interface Explanation {
  /** Where the node is written. For the root, that is its type's declaration. */
  readonly source: SourcePlace | null;
  /** Where a component's own template starts. */
  readonly template: SourcePlace | null;
  /** One for each of its own and common properties. */
  readonly origins: Readonly<Record<string, Origin>>;
}

/** The engine's state of a node, under the names that `pax-cli dev` gives it. */
export interface Facts {
  readonly engine_id: number;
  /** The kind of node, such as `Rectangle`, `Component` or `Repeat`. */
  readonly type: string;
  readonly user_id: string | null;
  readonly flags: {
    readonly invisible_to_raycasting: boolean;
    readonly raycastable_override: boolean | null;
  };
  readonly layout: Json;
  readonly occlusion: Json;
  readonly parent_frame: number | null;
  readonly attached: number;
  readonly suspended: boolean;
  readonly child_count: number;
}

/** What a page says of one node. */
export interface Snapshot {
  /** Below the node that was asked for. */
  readonly depth: number;
  readonly facts: Facts;
  readonly address: Address;
  readonly properties?: Properties | undefined;
}

export interface Selector {
  readonly kind: "id" | "class" | "type" | "text";
  readonly name: string;
}

export type Modifier = "Alt" | "Control" | "Meta" | "Shift";

export interface Keystroke {
  /** As `KeyboardEvent.key` has it. */
  readonly key: string;
  readonly modifiers: readonly Modifier[];
}
