import { mergeTables, tableAt } from "@paxc/cargo-model";
import type { WorkspacePlan } from "../build-plan.ts";
import { dependencyOnSlot, generatedPackage, RUNTIME_CRATE } from "../support-crates.ts";
import { shippedCrates, supportSources } from "../support-crates.ts";

/**
 * The workspace, with one of our crates that only some builds link. It takes the runtime's dependencies and
 * debug profile, so the engine is the same build with it as without.
 */
export function addSupportCrate(
  workspace: WorkspacePlan,
  name: "paxc-reload" | "paxc-native",
): WorkspacePlan {
  const { app, runtime, generated, manifest } = workspace;
  const added = generatedPackage(
    name,
    mergeTables(runtime.manifest, {
      package: { name },
      lib: { name: name.replace("-", "_") },
      dependencies: { [RUNTIME_CRATE]: dependencyOnSlot(runtime.slot) },
    }),
    supportSources(shippedCrates(), name),
  );
  const dependencies = { [name]: dependencyOnSlot(added.slot) };
  const settings = tableAt(manifest, "profile", "dev", "package", RUNTIME_CRATE);
  return {
    ...workspace,
    manifest: mergeTables(manifest, { profile: { dev: { package: { [name]: settings } } } }),
    app: { ...app, manifest: mergeTables(app.manifest, { dependencies }) },
    generated: [...generated, { ...added, isInEngine: true }],
  };
}
