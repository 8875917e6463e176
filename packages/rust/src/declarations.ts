// What one Rust file declares under one configuration. This is plain JSON data, so that it can be memoised.
// Names are as written, `r#` included. Whatever `cfg` turns off is absent, and `cfg_attr` is expanded.
import type { Span } from "@paxc/diagnostics";

/** `pub(super)` and `pub(in a::b)` hold their path; `pub(crate)` is common enough to have a word. */
export type Visibility = "public" | "crate" | "private" | { readonly within: readonly string[] };

/** A stretch of Rust kept as text, such as a type. It is parsed only if someone asks what it means. */
export interface Written extends Span {
  readonly text: string;
}

export interface Attribute {
  /** The last segment of its path: `pax` for `#[pax_kit::pax]`. */
  readonly name: string;
  readonly span: Span;
  /** What stands between its brackets or after its `=`, trimmed. */
  readonly input?: Written;
}

export interface Declared {
  readonly name: string;
  /** The span of the name. */
  readonly span: Span;
  readonly visibility: Visibility;
  readonly docs?: string;
  readonly attributes?: readonly Attribute[];
}

export interface GenericParameter {
  readonly kind: "type" | "lifetime" | "const";
  readonly name: string;
  readonly default?: string;
}

/** A tuple's fields are named `0`, `1` and so on. */
export interface Field extends Declared {
  readonly type: Written;
}

export interface Fields {
  readonly shape: "named" | "tuple" | "unit";
  readonly fields: readonly Field[];
}

export interface Variant extends Declared, Fields {}

interface Generic {
  readonly generics: readonly GenericParameter[];
}

export interface StructDeclaration extends Declared, Generic, Fields {
  readonly kind: "struct";
}

export interface EnumDeclaration extends Declared, Generic {
  readonly kind: "enum";
  readonly variants: readonly Variant[];
}

export interface AliasDeclaration extends Declared, Generic {
  readonly kind: "alias";
  readonly type: Written;
}

/** Only the name of a trait or union matters here: it can be imported, and it shadows others. */
export interface NameDeclaration extends Declared, Generic {
  readonly kind: "trait" | "union";
}

export type TypeDeclaration = StructDeclaration | EnumDeclaration | AliasDeclaration | NameDeclaration;

export interface Parameter {
  /** Its pattern, which is nearly always a name. */
  readonly name: string;
  readonly type: Written;
}

export type Receiver = "&self" | "&mut self" | "self" | "other";

export interface FunctionDeclaration extends Declared, Generic {
  /** Absent from an associated function. `other` is a receiver such as `self: Rc<Self>`. */
  readonly receiver?: Receiver;
  /** Those after the receiver. */
  readonly parameters: readonly Parameter[];
  readonly returns?: Written;
  readonly isAsync: boolean;
  readonly isUnsafe: boolean;
}

export interface ImplDeclaration extends Generic {
  readonly selfType: Written;
  readonly trait?: Written;
  readonly attributes?: readonly Attribute[];
  readonly functions: readonly FunctionDeclaration[];
  /** A macro is called among its items, so it may have functions that are not listed. */
  readonly callsMacros: boolean;
}

/** One leaf of a `use` tree, or an `extern crate`. */
export interface Import {
  /** A leading `::` is an empty first segment. `extern crate a` has the path `::a`. */
  readonly path: readonly string[];
  /** The name that it binds; absent from a glob. */
  readonly name?: string;
  readonly visibility: Visibility;
  readonly span: Span;
  readonly isExternCrate?: true;
}

export interface ModuleDeclaration extends Declared {
  /** Absent when the module has a file of its own. */
  readonly body?: ModuleBody;
  /** It has a `cfg` or a `cfg_attr`, or a macro such as `cfg_select!` chose it. */
  readonly isConditional: boolean;
}

/** A macro called where an item may stand. What it expands to is unknown. */
export interface MacroCall {
  /** The last segment of its path. */
  readonly name: string;
  readonly span: Span;
  /** Kept only for `runnable!`. */
  readonly input?: Written;
}

export interface ModuleBody {
  readonly docs?: string;
  readonly types: readonly TypeDeclaration[];
  readonly impls: readonly ImplDeclaration[];
  readonly imports: readonly Import[];
  readonly modules: readonly ModuleDeclaration[];
  readonly macroCalls: readonly MacroCall[];
}

export function attributeOf(
  owner: { readonly attributes?: readonly Attribute[] },
  name: string,
): Attribute | undefined {
  return owner.attributes?.findLast((attribute) => attribute.name === name);
}

/** `r#type` and `type` are one name. */
export function plainName(name: string): string {
  return name.startsWith("r#") ? name.slice(2) : name;
}
