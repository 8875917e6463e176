// rust-analyzer is given the crates that paxc has resolved, in its `rust-project.json` format. It then runs no cargo
// on the user's workspace, and so writes no lock file and compiles no macro or build script.
import type { Crate } from "@paxc/rust";
import { isInside } from "@paxc/system";
import { dirname, join, native, relative } from "@paxc/system/path";
import type { Indexed } from "../names/index-workspace.ts";
import { API_CRATE } from "./stand-ins.ts";

/** Cargo's conventional places for a package's other targets. */
const TARGET = /^(?:src\/main|(?:src\/bin|tests|examples|benches)\/[^/]+(?:\/main)?)\.rs$/;

/** Each depends on those before it. */
const STANDARD_CRATES = ["core", "alloc", "std"];

interface Node {
  readonly crate: Crate;
  readonly cfg: Set<string>;
  /** The root files of its dependencies, by name. */
  readonly dependencies: Map<string, string>;
  /** The folders of its files, if it is the user's. */
  readonly folders?: readonly string[] | undefined;
}

/** By root file. */
export type CrateNodes = ReadonlyMap<string, Node>;

/** Each crate is there once, with the features that any member gives it. */
export function crateNodesOf({ views, workspace }: Indexed): CrateNodes {
  const nodes = new Map<string, Node>();
  for (const { snapshot, types } of views) {
    const { graph, sources } = snapshot.input;
    const rootOf = (id: string) => sources.realPath(graph.crates[id]!.entry);
    const api = Object.values(graph.crates).find(({ libName }) => libName === API_CRATE);
    for (const crate of Object.values(graph.crates).filter(({ isProcMacro }) => !isProcMacro)) {
      const node = nodes.get(rootOf(crate.id)) ?? { crate, cfg: new Set(), dependencies: new Map() };
      nodes.set(rootOf(crate.id), node);
      const features = crate.features.map((feature) => `feature="${feature}"`);
      for (const option of [...graph.cfg, ...(crate.cfg ?? []), ...features]) node.cfg.add(option);
      for (const [name, id] of Object.entries(crate.dependencies))
        if (graph.crates[id]) node.dependencies.set(name, rootOf(id));
      if (api && !crate.checksum && types.some((type) => type.crate.id === crate.id))
        node.dependencies.set(API_CRATE, rootOf(api.id));
    }
  }
  for (const { folder, files } of workspace.members) {
    const root = files.find((path) => nodes.has(path) && isInside(folder, path));
    if (!root) continue;
    const folders = [...new Set(files.filter((path) => path.endsWith(".rs")).map((path) => dirname(path)))];
    const library = { ...nodes.get(root)!, folders };
    library.cfg.add("test");
    nodes.set(root, library);
    const dependencies = new Map([...library.dependencies, [library.crate.libName, root]]);
    for (const path of files.filter((it) => it !== root && TARGET.test(relative(folder, it))))
      nodes.set(path, { ...library, dependencies });
  }
  return nodes;
}

/** Whether one graph has all that another has. */
export function covers(graph: CrateNodes, other: CrateNodes): boolean {
  return [...other].every(([root, { cfg, dependencies, folders = [] }]) => {
    const node = graph.get(root);
    return (
      node !== undefined &&
      [...cfg].every((option) => node.cfg.has(option)) &&
      [...dependencies].every(([name, path]) => node.dependencies.get(name) === path) &&
      folders.every((folder) => node.folders?.includes(folder))
    );
  });
}

export function cratesJson(nodes: CrateNodes): object[] {
  const positions = new Map([...nodes.keys()].map((root, at) => [root, at]));
  return [...nodes].map(([root, { crate, cfg, dependencies, folders }]) => ({
    display_name: crate.libName,
    root_module: native(root),
    edition: crate.edition,
    cfg: [...cfg],
    deps: [...dependencies].flatMap(([name, path]) =>
      positions.has(path) ? { name, crate: positions.get(path) } : [],
    ),
    is_workspace_member: !crate.checksum,
    source: folders && {
      include_dirs: folders.map((it) => native(it)),
      exclude_dirs: folders.flatMap((it) => ["target", "node_modules"].map((name) => native(join(it, name)))),
    },
  }));
}

/** Left to itself, rust-analyzer asks cargo about the standard library, which downloads that one's dependencies. */
export function sysrootJson(sysroot: string, library: string): object {
  const crates = STANDARD_CRATES.map((name, at) => ({
    display_name: name,
    root_module: native(join(library, name, "src/lib.rs")),
    edition: "2024",
    deps: STANDARD_CRATES.slice(0, at).map((name, crate) => ({ name, crate })),
    is_workspace_member: false,
  }));
  return { sysroot: native(sysroot), sysroot_src: native(library), sysroot_project: { crates } };
}
