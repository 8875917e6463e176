import type { Crate, CrateGraph, Memo, Sources } from "@paxc/rust";

export interface CrateSketch extends Partial<Crate> {
  /** By path from the crate's folder. */
  files: Record<string, string>;
}

/** Crates in memory, by package name. The first is the root, and each other lies in a folder of its name. */
export function sketch(sketches: Record<string, CrateSketch>) {
  const texts = new Map<string, string>();
  const crates = Object.entries(sketches).map(([id, { files, ...details }], position): Crate => {
    const folder = position === 0 ? "" : `${id}/`;
    for (const [path, text] of Object.entries(files)) texts.set(folder + path, text);
    return {
      id,
      packageName: id,
      version: "1.0.0",
      libName: id.replaceAll("-", "_"),
      directory: position === 0 ? "." : id,
      entry: `${folder}src/lib.rs`,
      edition: "2021",
      isProcMacro: false,
      features: [],
      dependencies: {},
      ...details,
    };
  });
  const graph: CrateGraph = {
    root: crates[0]!.id,
    crates: Object.fromEntries(crates.map((crate) => [crate.id, crate])),
    cfg: ['target_arch="wasm32"', "debug_assertions"],
  };
  const reads: string[] = [];
  const sources: Sources = {
    read(path) {
      reads.push(path);
      return texts.get(path);
    },
    list(folder) {
      const names = [...texts.keys()]
        .filter((path) => path.startsWith(`${folder}/`))
        .map((path) => path.slice(folder.length + 1).replace(/\/.*/, "/"));
      return names.length > 0 ? [...new Set(names)].sort() : undefined;
    },
  };
  return { graph, sources, texts, reads, memo: jsonMemo() };
}

/** Like a memo on disk, it gives back only what survives JSON. */
function jsonMemo(): Memo & { computed: string[] } {
  const entries = new Map<string, string>();
  const computed: string[] = [];
  return {
    computed,
    remember(kind, key, compute) {
      const id = JSON.stringify([kind, key]);
      if (!entries.has(id)) {
        computed.push(kind);
        entries.set(id, JSON.stringify(compute()));
      }
      return JSON.parse(entries.get(id)!);
    },
  };
}
