import { ToolError } from "@paxc/diagnostics";
import { ENGINE_PACKAGE } from "@paxc/pax";
import { exists, listNames } from "@paxc/system";
import { cargoHome, runCargo } from "@paxc/toolchain";
import type { CargoOptions } from "@paxc/toolchain";
import { dirname, join } from "node:path";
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
  const { engineVersion, toolchain } = project;
  const find = (): string | undefined => candidates(project, name).find(isUnpacked);
  const found = find();
  if (found) return found;

  // Inside a package, `cargo info` would first resolve all of that package. So it runs outside, and is given
  // the project's configuration, which may name a mirror. A project's vendored crates do not include this one.
  const args = ["info", `${name}@${engineVersion}`, "--registry=crates-io"];
  const configured = project.files.filter(isProjectConfig).map((path) => `--config=${path}`);
  const fetch = (settings: string[]) => runCargo(toolchain, [...args, ...settings], { ...options, cwd: "/" });
  let result = await fetch(configured);
  if (!result.ok && !result.isNetworkFailure && configured.length > 0) result = await fetch([]);
  const fetched = find();
  if (fetched) return fetched;
  const cause = result.ok ? "cargo did not unpack it" : result.cause;
  throw new ToolError(`cannot fetch ${name} ${engineVersion}: ${cause}`, `cargo ${args.join(" ")}`);
}

function isProjectConfig(path: string): boolean {
  return /\/\.cargo\/config(\.toml)?$/.test(path) && dirname(path) !== cargoHome() && exists(path);
}

function candidates({ graph, sources, engineVersion }: Project, name: string): string[] {
  const engine = Object.values(graph.crates).find(({ packageName }) => packageName === ENGINE_PACKAGE)!;
  const besideEngine = dirname(sources.realPath(engine.directory));
  const registries = join(cargoHome(), "registry/src");
  const unpacked = listNames(registries).map((registry) => join(registries, registry));
  return [
    // In a checkout of Pax, or among vendored crates.
    join(besideEngine, name),
    ...[besideEngine, ...unpacked].map((folder) => join(folder, `${name}-${engineVersion}`)),
  ];
}

/** Cargo marks a registry crate when it has unpacked the whole of it. */
function isUnpacked(folder: string): boolean {
  return exists(join(folder, folder.includes("/registry/src/") ? ".cargo-ok" : "Cargo.toml"));
}
