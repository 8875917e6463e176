import type { WorkspacePlan } from "./build-plan.ts";
import { dependencyOnSlot, generatedPackage, RUNTIME_CRATE } from "./support-crates.ts";
import { shippedMacros, supportSources } from "./support-crates.ts";
import { mergeTables, tableAt } from "./toml.ts";

const RELOAD_CRATE = "paxc-reload";

/** For the app's bindings: rustc links no crate that nothing names. */
export const LINK_RELOAD = "\nuse paxc_reload as _;\n";

/**
 * The workspace, with the crate that swaps templates into a running page. It takes the runtime's dependencies
 * and profile, so the engine is the same build with it as without.
 */
export function addReload(workspace: WorkspacePlan): WorkspacePlan {
  const { app, runtime, generated, manifest } = workspace;
  const reload = generatedPackage(
    RELOAD_CRATE,
    mergeTables(runtime.manifest, {
      package: { name: RELOAD_CRATE },
      lib: { name: RELOAD_CRATE.replace("-", "_") },
      dependencies: { [RUNTIME_CRATE]: dependencyOnSlot(runtime.slot) },
    }),
    supportSources(shippedMacros(), RELOAD_CRATE),
  );
  const dependencies = { [RELOAD_CRATE]: dependencyOnSlot(reload.slot) };
  const settings = ["profile", "dev", "package", RUNTIME_CRATE].reduce(
    (table, key) => tableAt(table, key),
    manifest,
  );
  return {
    ...workspace,
    manifest: mergeTables(manifest, { profile: { dev: { package: { [RELOAD_CRATE]: settings } } } }),
    app: { ...app, manifest: mergeTables(app.manifest, { dependencies }) },
    generated: [...generated, reload],
  };
}
