import { NameIndex, nearestAmong } from "@paxc/diagnostics";
import { ENGINE_GLOBS, KIT_PACKAGE, STD_PACKAGE } from "@paxc/pax";
import { entryOf, perObject, plainName, type Crate, type Module } from "@paxc/rust";
import type { PaxType } from "../analysis.ts";
import type { PaxTypeIndex } from "../declare/pax-types.ts";
import { isComponent } from "../is-component.ts";
import { isEngineType } from "@paxc/pax/language";

const FEW_GLOBS = 8;

/**
 * What a bare name means in a template or a field. Pax is looser than rustc: a glob reaches types at any
 * depth, the first glob wins, and a name that only one type has needs no import. Projects rely on all three,
 * so those rules are kept, and rustc's answer is taken where Pax has none.
 */
export class Names {
  readonly #types: PaxTypeIndex;
  readonly #standardLibrary: Crate | undefined;
  readonly #byName = new Map<Crate, Map<string, PaxType[]>>();
  readonly #below = new Map<Module, Map<string, PaxType | undefined>>();
  readonly #manyGlobs = new Map<Module, { positions: Map<Module, number>; foreign: Module[] }>();
  readonly #tagsIn = perObject(({ id }: Crate) => {
    const tags = this.#types.inCrate(id).filter(isComponent);
    return new NameIndex(tags.map(({ name }) => name));
  });
  readonly #aliasesIn = perObject(
    (module: Module) =>
      new NameIndex(
        module.body.imports.flatMap(({ name }) => (name && this.#bound(module, name) ? [name] : [])),
      ),
  );

  constructor(types: PaxTypeIndex) {
    this.#types = types;
    this.#standardLibrary = [...types.crates].find(({ packageName }) => packageName === STD_PACKAGE);
  }

  tag(module: Module, name: string): PaxType | undefined {
    return this.#bound(module, name) ?? this.#byGlob(module, name) ?? only(this.namesakes(module, name));
  }

  /** A string is the name of one of the engine's types. */
  fieldType(module: Module, name: string): PaxType | string | undefined {
    const named = this.#bound(module, name);
    if (named) return named;
    const imported = this.#types.resolver.importsNamed(module, plainName(name))[0]?.path.at(-1);
    if (imported !== undefined) return [imported, name].find(isEngineType);
    if (!isEngineType(name)) {
      return module.types.has(name)
        ? undefined
        : (this.#byGlob(module, name) ?? only(this.#inCrate(module.crate, name)));
    }
    const seesEngine = module.body.imports.some(
      (item) => !item.name && ENGINE_GLOBS.has(item.path.join("::")),
    );
    return seesEngine
      ? name
      : (this.#byGlob(module, name) ?? only(this.#inCrate(module.crate, name)) ?? name);
  }

  standard(name: string): PaxType | undefined {
    return this.#standardLibrary && only(this.#inCrate(this.#standardLibrary, name));
  }

  /** The types that a name might mean without an import: its own crate's, or else any library's. */
  namesakes(module: Module, name: string): readonly PaxType[] {
    const own = this.#inCrate(module.crate, name);
    return own.length > 0 ? own : this.#types.libraries().flatMap((crate) => this.#inCrate(crate, name));
  }

  /** What a slip in a tag may have been meant for. */
  tagsFor(module: Module): string[] {
    return this.#tagIndexes(module).flatMap(({ names }) => names);
  }

  nearestTag(module: Module, name: string): string | undefined {
    return nearestAmong(name, this.#tagIndexes(module));
  }

  #tagIndexes(module: Module): NameIndex[] {
    return [...[module.crate, ...this.#types.libraries()].map(this.#tagsIn), this.#aliasesIn(module)];
  }

  #bound(module: Module, name: string): PaxType | undefined {
    const plain = plainName(name);
    const isBound = module.types.has(plain) || this.#types.resolver.importsNamed(module, plain).length > 0;
    return isBound ? this.#types.named(module, { kind: "path", path: [name], arguments: [] }) : undefined;
  }

  #byGlob(module: Module, name: string): PaxType | undefined {
    for (const glob of this.#globsToward(module, name)) {
      const found = entryOf(
        entryOf(this.#below, glob, () => new Map()),
        name,
        () => this.#under(glob, name),
      );
      if (found) return found;
    }
    return this.#types.named(module, { kind: "path", path: [name], arguments: [] });
  }

  /** The modules that a module's globs name, in order. Of many, only those that hold a type of that name. */
  #globsToward(module: Module, name: string): Module[] {
    const globs = this.#types.resolver.globsOf(module);
    if (globs.length <= FEW_GLOBS) return globs.map((glob) => glob.module);
    const { positions, foreign } = entryOf(this.#manyGlobs, module, () => {
      const named = [...new Set(globs.map((glob) => glob.module))];
      const foreign = named.filter(({ crate }) => crate !== module.crate);
      return { positions: new Map(named.map((it, at) => [it, at])), foreign };
    });
    const likely = new Set(foreign);
    for (const type of this.#inCrate(module.crate, name)) {
      for (let holder: Module | undefined = type.module; holder; holder = holder.parent)
        if (positions.has(holder)) likely.add(holder);
    }
    return [...likely].sort((first, second) => positions.get(first)! - positions.get(second)!);
  }

  #under(module: Module, name: string): PaxType | undefined {
    if (module.crate.packageName === KIT_PACKAGE && !module.parent) return this.standard(name);
    const own = module.types.get(name);
    const isBelow = ({ path }: Module): boolean =>
      module.path.every((segment, depth) => path[depth] === segment);
    return (
      (own && this.#types.of(own)) ??
      only(this.#inCrate(module.crate, name).filter((type) => isBelow(type.module)))
    );
  }

  #inCrate(crate: Crate, name: string): readonly PaxType[] {
    const index = entryOf(this.#byName, crate, () => {
      const byName = new Map<string, PaxType[]>();
      for (const type of this.#types.inCrate(crate.id)) entryOf(byName, type.name, () => []).push(type);
      return byName;
    });
    return index.get(name) ?? [];
  }
}

function only(types: readonly PaxType[]): PaxType | undefined {
  return types.length === 1 ? types[0] : undefined;
}
