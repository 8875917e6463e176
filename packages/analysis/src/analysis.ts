import type { Diagnostic, SourceFile, Span } from "@paxc/diagnostics";
import type {
  Crate,
  CrateGraph,
  CrateId,
  Field,
  GenericParameter,
  Memo,
  Method,
  Module,
  Resolver,
  Sources,
  Symbols,
  TypeSymbol,
  Written,
} from "@paxc/rust";
import type { Program } from "./assemble/components.ts";
import type { ParsedTemplate } from "./assemble/load-template.ts";
import type { LoweredTemplate } from "./template/index.ts";
import type { ExpressionInfo, PaxManifest, RouteBranchDescriptor, TypeId } from "@paxc/pax";

export interface ProjectInput {
  readonly graph: CrateGraph;
  readonly sources: Sources;
  readonly memo: Memo;
}

/** Where a component's template is. Spans lie in the Rust file that declares the component. */
export type TemplateOrigin =
  | { readonly kind: "file" | "svg"; readonly path: string; readonly span: Span }
  | { readonly kind: "inlined"; readonly span: Span };

export type PaxRole =
  | { readonly kind: "component"; readonly template: TemplateOrigin }
  | { readonly kind: "primitive"; readonly instancePath: string }
  | { readonly kind: "struct" | "enum" };

export interface PaxField extends Field {
  /** Its type is `Property<T>`, or another whose name ends in `Property`. */
  readonly isPropertyWrapped: boolean;
  /** Marked `#[pax(rust)]`: templates and the manifest do not see it. */
  readonly isRustOnly: boolean;
  /** The `#[pax]` type that it is, or that its property holds. */
  readonly paxType: PaxType | undefined;
  /** Every `#[pax]` type named anywhere in its type, as `Todo` is in `Property<Vec<Todo>>`. */
  readonly mentions: readonly PaxType[];
}

/** A struct or enum marked `#[pax]`. Its spans lie in `module.file`. */
export interface PaxType {
  readonly name: string;
  readonly symbol: TypeSymbol;
  readonly crate: Crate;
  readonly module: Module;
  readonly typeId: TypeId;
  /** Its module as the manifest spells it: `crate::ui`, `pax_std::core::text`. */
  readonly modulePath: string;
  readonly role: PaxRole;
  readonly generics: readonly GenericParameter[];
  /** A struct's fields. An enum's variants are in `symbol.declaration`. */
  readonly fields: readonly PaxField[];
  /** The traits named in `#[custom(…)]`. */
  readonly custom: readonly string[];
  readonly hasHelpers: boolean;
  readonly engineImportPath: string;
  readonly routeBranch: RouteBranchDescriptor | undefined;
  /** The functions of its inherent `impl`s, from every module of its crate. */
  readonly methods: readonly Method[];
  /** Mistakes in its attributes. */
  readonly diagnostics: readonly Diagnostic[];
  /** It is a file under `previews/`, whose path in the crate is its name. No Rust declares it. */
  readonly isPreview?: true;
}

/** The `#[pax]` types of a crate graph. A crate is read when first asked for, and no template is. */
export interface PaxTypes {
  /** Enters only the crates in which a `#[pax]` type may be found. */
  readonly resolver: Resolver;
  /** In the order of their modules, then of their declarations. */
  inCrate(crate: CrateId): readonly PaxType[];
  of(symbol: TypeSymbol): PaxType | undefined;
  /** The crates other than the root that build on the engine and declare `#[pax]` types, pax-std among them. */
  libraries(): readonly Crate[];
  /** How Rust at the root of the crate `from` can name a type (`crate::a::B`, `::ui::B`), if it can. */
  rustPath(type: PaxType, from: CrateId): string | undefined;
}

export interface Root {
  /** The name by which a host selects it, which is its type's id: `crate::App`. */
  readonly entry: string;
  readonly type: PaxType;
  /** Where `runnable!` or `#[main]` stands. A root that is declared twice has its first declaration here. */
  readonly module: Module;
  readonly span: Span;
  readonly form: "runnable" | "main";
  /** These two are Rust paths, as written in `module`. */
  readonly rootPath: Written;
  readonly initializer: Written | undefined;
  readonly engineImportPath: string;
}

/** What Rust alone says about a project. */
export interface Declarations {
  readonly diagnostics: readonly Diagnostic[];
  readonly symbols: Symbols;
  readonly types: PaxTypes;
  readonly names: {
    /** The component that a tag means in the templates of a module. */
    tag(module: Module, name: string): PaxType | undefined;
    tagsFor(module: Module): string[];
  };
  /** Sorted by entry. A library has none. */
  readonly roots: readonly Root[];
}

export interface ComponentSource {
  readonly type: PaxType;
  /** A `.pax` file, the Rust file around an inlined template, or the template made from an SVG file. */
  readonly source: SourceFile;
  /** The part of `source` that is the template. */
  readonly range: Span;
  readonly tree: ParsedTemplate["tree"];
  /** What each tag that could be resolved stands for. */
  readonly tags: ReadonlyMap<string, PaxType>;
  readonly lowered: LoweredTemplate;
}

export interface WrittenExpression {
  readonly source: SourceFile;
  readonly span: Span;
}

export interface Analysis extends Declarations {
  /** By root's entry, in the roots' order. All hold the same components. Empty if the analysis found errors. */
  readonly manifests: ReadonlyMap<string, PaxManifest>;
  /** What those have in common. It is there in spite of errors, which leave placeholders in their templates. */
  readonly program: Program;
  /** The `#[pax]` types that the roots reach; in a library, those that its own types reach. */
  readonly reached: readonly PaxType[];
  /** The templates of the components among them. */
  readonly components: readonly ComponentSource[];
  /** The `assets` folders of their crates, in the manifest's order. */
  readonly assetFolders: readonly string[];
  /** Where each expression of the manifests stands. */
  readonly expressions: ReadonlyMap<ExpressionInfo, WrittenExpression>;
}
