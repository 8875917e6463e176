import { ToolError } from "@paxc/diagnostics";
import { ENGINE_PACKAGE } from "@paxc/pax";
import { ancestorsOf, exists, listNames } from "@paxc/system";
import { cargoHome, findToolchain, runCargo, WASM_TRIPLE } from "@paxc/toolchain";
import type { CargoOptions } from "@paxc/toolchain";
import { dirname, join, resolve } from "@paxc/system/path";
import type { Project } from "./project.ts";

/**
 * The folder of one of Pax's crates at the engine's version, such as pax-compiler, which holds the web host.
 * Cargo downloads and unpacks that crate alone, and nothing is built.
 */
export async function publishedCrate(
  project: Project,
  name: string,
  options: CargoOptions = {},
): Promise<string> {
  const { engineVersion: version, toolchain, graph, sources } = project;
  const engine = Object.values(graph.crates).find(({ packageName }) => packageName === ENGINE_PACKAGE)!;
  const besideEngine = dirname(sources.realPath(engine.directory));
  // In a checkout of Pax, or among vendored crates.
  const near = [name, `${name}-${version}`].map((it) => join(besideEngine, it)).find(isUnpacked);
  const configs = project.files.filter(isProjectConfig);
  return near ?? inRegistry(name, version) ?? fetchCrate(toolchain, name, version, configs, options);
}

/** The same for a command that needs no project, with the toolchain and any mirror that apply in `directory`. */
export async function registryCrate(
  name: string,
  version: string,
  directory: string,
  signal?: AbortSignal,
): Promise<string> {
  const found = inRegistry(name, version);
  if (found) return found;
  const configs = ancestorsOf(resolve(directory))
    .reverse()
    .flatMap(
      (folder) =>
        ["config", "config.toml"].map((it) => join(folder, ".cargo", it)).find(isProjectConfig) ?? [],
    );
  return fetchCrate(await findToolchain(resolve(directory), WASM_TRIPLE), name, version, configs, { signal });
}

/** `configs` are the project's files of cargo's configuration, the weakest first. */
async function fetchCrate(
  toolchain: Project["toolchain"],
  name: string,
  version: string,
  configs: readonly string[],
  options: CargoOptions,
): Promise<string> {
  // Inside a package, `cargo info` would first resolve all of that package. So it runs outside, and is given
  // the project's configuration, which may name a mirror. A project's vendored crates do not include this one.
  const args = ["info", `${name}@${version}`, "--registry=crates-io"];
  const fetch = (settings: string[]) => runCargo(toolchain, [...args, ...settings], { ...options, cwd: "/" });
  let result = await fetch(configs.map((path) => `--config=${path}`));
  if (!result.ok && !result.isNetworkFailure && configs.length > 0) result = await fetch([]);
  const fetched = inRegistry(name, version);
  if (fetched) return fetched;
  const cause = result.ok ? "cargo did not unpack it" : result.cause;
  throw new ToolError(`cannot fetch ${name} ${version}: ${cause}`, `cargo ${args.join(" ")}`);
}

function isProjectConfig(path: string): boolean {
  return /\/\.cargo\/config(\.toml)?$/.test(path) && dirname(path) !== cargoHome() && exists(path);
}

function inRegistry(name: string, version: string): string | undefined {
  const registries = join(cargoHome(), "registry/src");
  return listNames(registries)
    .map((registry) => join(registries, registry, `${name}-${version}`))
    .find(isUnpacked);
}

/** Cargo marks a registry crate when it has unpacked the whole of it. */
function isUnpacked(folder: string): boolean {
  return exists(join(folder, folder.includes("/registry/src/") ? ".cargo-ok" : "Cargo.toml"));
}
