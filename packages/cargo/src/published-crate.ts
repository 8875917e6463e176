import { ToolError } from "@paxc/diagnostics";
import { cargoHome, runCargo } from "@paxc/toolchain";
import type { CargoOptions } from "@paxc/toolchain";
import { existsSync, readdirSync } from "node:fs";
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
  const { engineVersion, toolchain, directory } = project;
  const find = (): string | undefined => candidates(project, name).find(isUnpacked);
  const found = find();
  if (found) return found;

  // Inside a package, `cargo info` would first resolve that package, unless it is told which registry to ask.
  const args = ["info", `${name}@${engineVersion}`, "--registry=crates-io"];
  const { cause } = await runCargo(toolchain, args, { ...options, cwd: directory });
  const fetched = find();
  if (fetched) return fetched;
  throw new ToolError(
    `cannot fetch ${name} ${engineVersion}: ${cause || "cargo did not unpack it"}`,
    `cargo ${args.join(" ")}`,
  );
}

function candidates({ graph, sources, engineVersion }: Project, name: string): string[] {
  const engine = Object.values(graph.crates).find(({ packageName }) => packageName === "pax-engine")!;
  const besideEngine = dirname(sources.realPath(engine.directory));
  const registries = join(cargoHome(), "registry/src");
  const unpacked = existsSync(registries)
    ? readdirSync(registries).map((registry) => join(registries, registry))
    : [];
  return [
    // In a checkout of Pax, or among vendored crates.
    join(besideEngine, name),
    ...[besideEngine, ...unpacked].map((folder) => join(folder, `${name}-${engineVersion}`)),
  ];
}

/** Cargo marks a registry crate when it has unpacked the whole of it. */
function isUnpacked(folder: string): boolean {
  return existsSync(join(folder, folder.includes("/registry/src/") ? ".cargo-ok" : "Cargo.toml"));
}
