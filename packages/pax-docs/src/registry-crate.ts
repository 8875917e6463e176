import { ToolError } from "@paxc/diagnostics";
import { ancestorsOf, exists, listNames } from "@paxc/system";
import { cargoHome, findToolchain, runCargo, WASM_TRIPLE } from "@paxc/toolchain";
import { dirname, join, resolve } from "node:path";

/**
 * The folder of a crate from crates.io, for a command that needs no project. Cargo downloads and unpacks it if need
 * be, with the toolchain and any mirror that apply in `directory`. Nothing is built.
 */
export async function registryCrate(
  name: string,
  version: string,
  directory: string,
  signal?: AbortSignal,
): Promise<string> {
  const found = findUnpacked(`${name}-${version}`);
  if (found) return found;

  const toolchain = await findToolchain(resolve(directory), WASM_TRIPLE);
  const args = ["info", `${name}@${version}`, "--registry=crates-io"];
  // Inside a package, `cargo info` would first resolve all of that package.
  const fetch = (settings: string[]) => runCargo(toolchain, [...args, ...settings], { signal, cwd: "/" });
  const configured = configFilesAbove(resolve(directory)).map((path) => `--config=${path}`);
  let result = await fetch(configured);
  // The configuration may put vendored crates, which lack this one, in place of the registry.
  if (!result.ok && !result.isNetworkFailure && configured.length > 0) result = await fetch([]);
  const fetched = findUnpacked(`${name}-${version}`);
  if (fetched) return fetched;
  const cause = result.ok ? "cargo did not unpack it" : result.cause;
  throw new ToolError(`cannot fetch ${name} ${version}: ${cause}`, `cargo ${args.join(" ")}`);
}

/** Cargo marks a crate when it has unpacked the whole of it. */
function findUnpacked(folderName: string): string | undefined {
  const registries = join(cargoHome(), "registry/src");
  return listNames(registries)
    .map((registry) => join(registries, registry, folderName))
    .find((folder) => exists(join(folder, ".cargo-ok")));
}

/** The weakest first. Cargo reads the one in its home unasked. */
function configFilesAbove(directory: string): string[] {
  return ancestorsOf(directory)
    .reverse()
    .flatMap(
      (folder) => ["config", "config.toml"].map((name) => join(folder, ".cargo", name)).find(exists) ?? [],
    )
    .filter((path) => dirname(path) !== cargoHome());
}
