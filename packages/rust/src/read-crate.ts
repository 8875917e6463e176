import { diagnose, placeOf, startOf, type Diagnostic, type SourceFile } from "@paxc/diagnostics";
import { dirname, join } from "node:path/posix";
import type { Crate, Memo, Sources } from "./crate-graph.ts";
import { attributeOf, plainName, type ModuleBody, type ModuleDeclaration } from "./declarations.ts";
import { entryOf } from "./entry-of.ts";
import { emptyBody, parseDeclarations, type FileDeclarations } from "./parse/items.ts";
import { stringValue } from "./parse/literals.ts";
import { MOST_FILE_SEARCHES, pathIgnoringCase } from "./letter-case.ts";
import type { CrateSymbols, Module, TypeSymbol } from "./symbol.ts";

type LoadFile = (path: string) => FileDeclarations | undefined;

/** A downloaded crate is one entry of the memo, so none of its files is opened again; others have one a file. */
export function readCrate(crate: Crate, cfg: readonly string[], sources: Sources, memo: Memo): CrateSymbols {
  const features = crate.features.map((feature) => `feature="${feature}"`);
  const options = [...cfg, ...(crate.cfg ?? []), ...features].sort();
  const configuration = new Set(options);
  const configurationKey = JSON.stringify(options);

  if (crate.checksum === undefined) {
    return new ModuleTree(crate, sources, (path) => {
      const text = sources.read(path);
      if (text === undefined) return undefined;
      return memo.remember("rust-file", [configurationKey, text], () =>
        parseDeclarations(text, configuration),
      );
    });
  }

  const files = memo.remember("rust-crate", [crate.checksum, crate.entry, configurationKey], () => {
    const found: Record<string, FileDeclarations> = {};
    new ModuleTree(crate, undefined, (path) => {
      const text = sources.read(path);
      return text === undefined ? undefined : (found[path] = parseDeclarations(text, configuration));
    });
    return found;
  });
  return new ModuleTree(crate, undefined, (path) => files[path]);
}

interface OpenModule extends Module {
  readonly children: Map<string, Module>;
}

/** Where a module's `mod` items look for their files. */
interface Folders {
  /** For `mod a;`. */
  readonly children: string;
  /** For `#[path]`. It differs only at the top of a file such as `a.rs`, whose children lie in `a/`. */
  readonly paths: string;
}

/** Follows `mod` items from a crate's root, by rustc's rules. */
class ModuleTree implements CrateSymbols {
  readonly root: Module;
  readonly modules: Module[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly #crate: Crate;
  readonly #load: LoadFile;
  /** Absent if the crate's errors are not the user's to fix. */
  readonly #sources: Sources | undefined;
  /** One object for each, so that its lines are indexed once. */
  readonly #files = new Map<string, SourceFile>();

  constructor(crate: Crate, sources: Sources | undefined, load: LoadFile) {
    this.#crate = crate;
    this.#sources = sources;
    this.#load = load;
    const file = load(crate.entry);
    if (!file && sources) {
      const message = `the library of \`${crate.packageName}\` has no file \`${crate.entry}\``;
      const hint = "create it, or correct `path` under `[lib]`";
      this.diagnostics.push(
        diagnose("missing-module", startOf(join(crate.directory, "Cargo.toml")), message, { hint }),
      );
    }
    if (file) this.#reportUnclosed(crate.entry, file);
    const folder = dirname(crate.entry);
    const body = file?.body ?? emptyBody();
    this.root = this.#add(undefined, undefined, crate.entry, body, { children: folder, paths: folder });
  }

  #add(
    parent: OpenModule | undefined,
    declaration: ModuleDeclaration | undefined,
    file: string,
    body: ModuleBody,
    folders: Folders,
  ): Module {
    const path = parent && declaration ? [...parent.path, declaration.name] : [];
    const types = new Map<string, TypeSymbol>();
    const crate = this.#crate;
    const module: OpenModule = {
      kind: "module",
      crate,
      path,
      parent,
      declaration,
      file,
      body,
      types,
      children: new Map(),
    };
    for (const type of body.types)
      types.set(plainName(type.name), { kind: "type", module, declaration: type });
    if (declaration) parent?.children.set(plainName(declaration.name), module);
    this.modules.push(module);
    for (const child of body.modules) this.#addChild(module, child, folders);
    return module;
  }

  #addChild(parent: OpenModule, declaration: ModuleDeclaration, folders: Folders): void {
    const name = plainName(declaration.name);
    const written = stringValue(attributeOf(declaration, "path")?.input?.text);
    const chosen = written?.startsWith("/") ? written : written && join(folders.paths, written);
    const folder = join(folders.children, name);
    if (declaration.body) {
      const own = chosen ?? folder;
      this.#add(parent, declaration, parent.file, declaration.body, { children: own, paths: own });
      return;
    }
    const candidates = chosen ? [chosen] : [`${folder}.rs`, `${folder}/mod.rs`];
    for (const path of candidates) {
      const file = this.#load(path);
      if (!file) continue;
      if (isCertain(parent, declaration)) this.#reportUnclosed(path, file);
      if (!file.body || isInside(parent, path)) return;
      this.#add(parent, declaration, path, file.body, {
        children: chosen ? dirname(path) : folder,
        paths: dirname(path),
      });
      return;
    }
    if (!this.#sources || !isCertain(parent, declaration)) return;
    const source = entryOf(this.#files, parent.file, () => ({
      path: parent.file,
      text: this.#sources!.read(parent.file) ?? "",
    }));
    const miscased =
      this.diagnostics.length < MOST_FILE_SEARCHES &&
      candidates.map((path) => pathIgnoringCase(this.#sources!, path)).find(Boolean);
    this.diagnostics.push(
      diagnose("missing-module", placeOf(source, declaration.span), `the module \`${name}\` has no file`, {
        hint: miscased
          ? `there is \`${miscased}\`, and letter case matters`
          : `create ${candidates.map((path) => `\`${path}\``).join(" or ")}`,
      }),
    );
  }

  #reportUnclosed(path: string, { unclosed }: FileDeclarations): void {
    const text = unclosed && this.#sources?.read(path);
    if (!unclosed || !text) return;
    const opening = text[unclosed.start]!;
    const what = "([{".includes(opening) ? `\`${opening}\`` : opening === "/" ? "comment" : "string";
    this.diagnostics.push(
      diagnose("unclosed-rust", placeOf({ path, text }, unclosed), `this ${what} is never closed`, {
        hint: "look for a missing bracket or quote between here and the end of the file",
      }),
    );
  }
}

/** A build script may set options that we cannot see, and a macro may rewrite a `mod`. Then rustc decides. */
function isCertain(parent: Module | undefined, declaration: ModuleDeclaration | undefined): boolean {
  if (!parent || !declaration) return true;
  const isPlain = (declaration.attributes ?? []).every(({ name }) => name === "path" || name === "macro_use");
  return isPlain && !declaration.isConditional && isCertain(parent.parent, parent.declaration);
}

/** `#[path]` can name a file that is already open, which would never end. */
function isInside(module: Module | undefined, file: string): boolean {
  return module !== undefined && (module.file === file || isInside(module.parent, file));
}
