import {
  asString,
  declaredTargetsIn,
  faultAt,
  mergeTables,
  omit,
  reachablePackages,
  readLocalPackage,
  tableAt,
  type LocalPackage,
} from "@paxc/cargo-model";
import { isFile, readIfPresent } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { WorkspacePlan } from "../build-plan.ts";
import { planWorkspace } from "../generate/plan-workspace.ts";
import {
  requiredFeaturesOf,
  STANDALONE,
  startsPax,
  targetsOf,
  type CargoTarget,
} from "../generate/targets.ts";
import { PLATFORMS } from "../platforms.ts";
import type { Project } from "../project.ts";
import { shippedCrates } from "../support-crates.ts";

/** For a project that has no `main`. */
const DEFAULT_MAIN = "fn main() -> Result<(), pax_host::Error> {\n    pax_host::init()?.run()\n}\n";

/** A workspace whose app is the executable that starts Pax's host, and the files that the plan was made from. */
export function planLauncher(project: Project): { workspace: WorkspacePlan; files: string[] } {
  const { sources, directory, engineVersion } = project;
  const cargoVersion = project.toolchain.version;
  const host = readLocalPackage(sources, directory, { cargoVersion });
  const binary = chooseBinary(host);
  const declared = Object.keys(tableAt(host.manifest, "features"));
  const features = [STANDALONE, ...(binary ? requiredFeaturesOf(binary) : []), ...project.features].filter(
    (name) =>
      project.ui.name === host.name
        ? name !== STANDALONE || declared.includes(name)
        : declared.includes(name),
  );
  const local = reachablePackages(sources, host, host, { cargoVersion, config: project.plan().config });
  const workspace = planWorkspace(local, {
    ...{ engineVersion, features, macros: shippedCrates(), forTests: false, keepsHost: true },
    platformFeature: PLATFORMS[project.target].feature,
  });

  const { app } = workspace;
  const hostCrate = binary ? {} : { dependencies: { "pax-host": { version: `=${engineVersion}` } } };
  const manifest = mergeTables(
    { ...app.manifest, lib: omit(tableAt(app.manifest, "lib"), "crate-type") },
    hostCrate,
  );
  const launcher = binary
    ? { name: binary.name, path: binary.path }
    : { name: "launcher", source: DEFAULT_MAIN };
  const entry = binary && mayUseLibrary(binary, host) ? app.entry : undefined;
  return {
    workspace: { ...workspace, app: { ...app, manifest, entry, launcher } },
    files: [...local.packages.keys()]
      .map((folder) => join(folder, "Cargo.toml"))
      .concat(join(directory, "src/main.rs")),
  };
}

/** As pax-cli does, it prefers those that require `standalone`. */
function chooseBinary(host: LocalPackage): CargoTarget | undefined {
  const all = targetsOf({ ...host, declared: declaredTargetsIn(host.manifest) }, "bin");
  const standalone = all.filter((it) => requiredFeaturesOf(it).includes(STANDALONE) && isFile(it.path));
  const candidates = standalone.length > 0 ? standalone : all.filter(startsPax);
  const wanted = tableAt(host.manifest, "package")["default-run"];
  const chosen = candidates.find(({ name }) => name === wanted);
  if (chosen || candidates.length <= 1) return chosen ?? candidates[0];
  const names = candidates.map(({ name }) => `\`${name}\``).join(", ");
  const hint = "name one with `default-run` under `[package]`";
  throw faultAt(
    "invalid-cargo-manifest",
    host.file,
    "bin",
    `any of ${names} could be the app's executable`,
    hint,
  );
}

/** Most `main`s only start the host. Leaving the library out spares each edit from compiling it a second time. */
function mayUseLibrary({ path }: CargoTarget, { manifest, name }: LocalPackage): boolean {
  const library = (asString(tableAt(manifest, "lib")["name"]) ?? name).replaceAll("-", "_");
  const text = readIfPresent(path)?.toString() ?? "";
  return new RegExp(String.raw`\b(mod|include|${library}\s*::|(use|crate)\s+(::)?${library})\b`).test(text);
}
