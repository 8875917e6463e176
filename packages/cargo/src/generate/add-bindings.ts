import { dependenciesOf, mapValues, tableAt, type Table } from "@paxc/cargo-model";
import type { Bindings, LibraryBindings } from "@paxc/cartridge";
import type { BuildPlan, GeneratedPackage, WorkspacePlan } from "../build-plan.ts";
import { isEngineCrate } from "./pax-features.ts";
import type { Project } from "../project.ts";
import { dependencyOnSlot, generatedPackage, RUNTIME_CRATE } from "../support-crates.ts";

/** The workspace, with the library bindings as packages, and the app depending on all that its bindings name. */
export function addBindings(
  { workspace, specs }: BuildPlan,
  { graph }: Project,
  bindings: Bindings,
): WorkspacePlan {
  const { app, runtime } = workspace;
  const generated: GeneratedPackage[] = [];
  const added: Record<string, Table> = {};

  function addLibrary({ packageName: name, externs, source }: LibraryBindings, isShared = false): Table {
    const dependencies = {
      [RUNTIME_CRATE]: dependencyOnSlot(runtime.slot),
      ...mapValues(externs, (id) => specs[id]),
    };
    const manifest = { package: { name, version: "0.0.0", edition: "2021" }, dependencies };
    const isInEngine = isShared && Object.values(externs).every((id) => isEngineCrate(graph.crates[id]!));
    generated.push({ ...generatedPackage(name, manifest, { "src/lib.rs": source }), isInEngine });
    return dependencyOnSlot(generated.at(-1)!.slot);
  }

  for (const library of bindings.libraries) added[library.packageName] = addLibrary(library, true);
  for (const [extern, id] of Object.entries(bindings.externs)) {
    if (graph.crates[graph.root]!.dependencies[extern] === id) continue;
    const { packageName } = graph.crates[id]!;
    if (dependenciesOf(app.manifest).some((dependency) => dependency.packageName === packageName)) {
      // Cargo refuses two names for one dependency, so the second goes to a crate that re-exports it.
      const alias = {
        packageName: `paxc-alias-${extern}`,
        externs: { original: id },
        source: "pub use original::*;\n",
      };
      added[extern] = { ...addLibrary(alias), package: alias.packageName };
    } else added[extern] = specs[id]!;
  }

  const dependencies = { ...tableAt(app.manifest, "dependencies"), ...added };
  return { ...workspace, app: { ...app, manifest: { ...app.manifest, dependencies } }, generated };
}
