// Declarations linked into crates. There is one object for each module and type, so compare them by identity.
import type { Diagnostic } from "@paxc/diagnostics";
import type { Crate } from "./crate-graph.ts";
import type {
  FunctionDeclaration,
  ImplDeclaration,
  ModuleBody,
  ModuleDeclaration,
  TypeDeclaration,
} from "./declarations.ts";

export interface Module {
  readonly kind: "module";
  readonly crate: Crate;
  /** From its crate's root, whose own path is empty. */
  readonly path: readonly string[];
  readonly parent: Module | undefined;
  /** Its `mod` item, whose spans lie in the parent's file. */
  readonly declaration: ModuleDeclaration | undefined;
  /** The file that holds its body. */
  readonly file: string;
  readonly body: ModuleBody;
  /** Both are keyed by names without `r#`. */
  readonly children: ReadonlyMap<string, Module>;
  readonly types: ReadonlyMap<string, TypeSymbol>;
}

export interface TypeSymbol {
  readonly kind: "type";
  readonly module: Module;
  readonly declaration: TypeDeclaration;
}

/** Something in a crate that is not read, such as `std`. Its path starts with the crate's own name. */
export interface External {
  readonly kind: "external";
  readonly path: readonly string[];
}

export type PathTarget = Module | TypeSymbol | External;

export interface CrateSymbols {
  readonly root: Module;
  /** Parents come before their children. */
  readonly modules: readonly Module[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Impl {
  readonly module: Module;
  readonly declaration: ImplDeclaration;
}

/** A function of an inherent `impl`. Its spans lie in `module.file`. */
export interface Method extends FunctionDeclaration {
  readonly module: Module;
  readonly impl: ImplDeclaration;
  /** Templates can call it: it is public, has no receiver, and its `impl` is marked `#[helpers]`. */
  readonly isHelper: boolean;
}

/** A type's structure, with `Path` standing for each named type in it. */
export type TypeShape<Path> =
  | (Path & { readonly kind: "path"; readonly arguments: readonly TypeShape<Path>[] })
  | { readonly kind: "reference"; readonly isMutable: boolean; readonly to: TypeShape<Path> }
  | { readonly kind: "tuple"; readonly elements: readonly TypeShape<Path>[] }
  | { readonly kind: "array"; readonly element: TypeShape<Path>; readonly length?: string }
  /** Trait objects, function pointers, qualified paths, macros. */
  | { readonly kind: "other"; readonly text: string };

/** A type as written. `arguments` are the last segment's, without lifetimes. */
export type TypeSyntax = TypeShape<{ readonly path: readonly string[] }>;

/**
 * A type with its names looked up and its aliases expanded. Primitives are external, with a path of one
 * segment. A name that leads nowhere, such as a type parameter, has no target.
 */
export type ResolvedType = TypeShape<{
  readonly path: readonly string[];
  readonly target: TypeSymbol | External | undefined;
}>;
