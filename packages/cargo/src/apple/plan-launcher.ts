import {
  asString,
  faultAt,
  mergeTables,
  omit,
  reachablePackages,
  readLocalPackage,
  stringsIn,
  tableAt,
  type LocalPackage,
  type Table,
} from "@paxc/cargo-model";
import { isFile, listFolder, readIfPresent } from "@paxc/system";
import { join, resolve } from "node:path";
import type { WorkspacePlan } from "../build-plan.ts";
import { planWorkspace } from "../generate/plan-workspace.ts";
import { PLATFORMS } from "../platforms.ts";
import type { Project } from "../project.ts";
import { shippedCrates } from "../support-crates.ts";

const FEATURE = "standalone";

/** For a project that has no `main`. */
const DEFAULT_MAIN = "fn main() -> Result<(), pax_host::Error> {\n    pax_host::init()?.run()\n}\n";

interface Binary {
  readonly name: string;
  /** Real. */
  readonly path: string;
  readonly features: readonly string[];
}

/** A workspace whose app is the executable that starts Pax's host, and the files that the plan was made from. */
export function planLauncher(project: Project): { workspace: WorkspacePlan; files: string[] } {
  const { sources, directory, engineVersion } = project;
  const cargoVersion = project.toolchain.version;
  const host = readLocalPackage(sources, directory, { cargoVersion });
  const binary = chooseBinary(host);
  const declared = Object.keys(tableAt(host.manifest, "features"));
  const features = [FEATURE, ...(binary?.features ?? []), ...project.features].filter((name) =>
    project.ui.name === host.name ? name !== FEATURE || declared.includes(name) : declared.includes(name),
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
function chooseBinary(host: LocalPackage): Binary | undefined {
  const all = binariesOf(host);
  const standalone = all.filter(({ features }) => features.includes(FEATURE));
  const candidates = standalone.length > 0 ? standalone : all.filter(({ path }) => startsPax(path));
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

function binariesOf({ manifest, directory, name: packageName }: LocalPackage): Binary[] {
  const tables: Table[] = Array.isArray(manifest["bin"]) ? manifest["bin"].map((it) => tableAt(it)) : [];
  const found = (listFolder(join(directory, "src/bin")) ?? []).map((file) => file.replace(/\.rs$|\/$/, ""));
  const implied = [packageName, ...found].filter((name) => !tables.some((table) => table["name"] === name));
  return [...tables, ...implied.map((name): Table => ({ name }))].flatMap((table) => {
    const name = asString(table["name"]) ?? packageName;
    const usual = [
      name === packageName ? "src/main.rs" : [],
      `src/bin/${name}.rs`,
      `src/bin/${name}/main.rs`,
    ].flat();
    const path = asString(table["path"]) ?? usual.find((it) => isFile(join(directory, it)));
    if (path === undefined) return [];
    return { name, path: resolve(directory, path), features: stringsIn(table["required-features"]) };
  });
}

function startsPax(path: string): boolean {
  return /\binit(_with)?\s*!|\bpax_(kit|host)::(host::)?init/.test(readIfPresent(path)?.toString() ?? "");
}

/** Most `main`s only start the host. Leaving the library out spares each edit from compiling it a second time. */
function mayUseLibrary({ path }: Binary, { manifest, name }: LocalPackage): boolean {
  const library = (asString(tableAt(manifest, "lib")["name"]) ?? name).replaceAll("-", "_");
  const text = readIfPresent(path)?.toString() ?? "";
  return new RegExp(String.raw`\b(mod|include|${library}\s*::|(use|crate)\s+(::)?${library})\b`).test(text);
}
