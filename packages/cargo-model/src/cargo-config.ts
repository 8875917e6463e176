import { join } from "@paxc/paths";
import { cfgHolds } from "./cfg-expression.ts";
import { readConfigFiles, type ConfigLayer } from "./config-files.ts";
import { ConfigValues, wordsOf, type ConfiguredVariable } from "./config-values.ts";
import { faultAt, throwFirst } from "./faults.ts";
import type { CargoFiles } from "./files.ts";
import { withoutHostFlags } from "./host-flags.ts";
import { patchEntries, type Patches } from "./patches.ts";
import { asString, tableAt, type Table } from "./table.ts";
import type { Environment } from "./variables.ts";
import { supports, type VersionOptions } from "./versions.ts";

/** The part of cargo's configuration that we must know ourselves. Cargo reads all of it again. */
export interface CargoConfig {
  /** The user's flags for the target. */
  readonly rustflags: readonly string[];
  /** Whether some of the user's flags were left out of `rustflags`, so that cargo must be told. */
  readonly droppedHostFlags: boolean;
  /** This and the other programs are absolute paths, or names to look for on PATH. */
  readonly rustc: string | undefined;
  readonly rustcWrapper: string | undefined;
  readonly rustcWorkspaceWrapper: string | undefined;
  readonly linker: string | undefined;
  /** What starts the target's executables: a program and its arguments. */
  readonly runner: readonly string[] | undefined;
  readonly env: Readonly<Record<string, ConfiguredVariable>>;
  readonly patches: Patches;
  /** The real folders of the `paths` overrides. */
  readonly paths: readonly string[];
  /** Absolute. Undefined if none is set, or if this cargo ignores the setting. */
  readonly lockfilePath: string | undefined;
  readonly gitFetchWithCli: boolean;
  /** The tables, but for those that cannot change what is built. */
  readonly settings: Table;
}

export interface Machine extends VersionOptions {
  readonly env: Environment;
  /** Cargo's home. */
  readonly home: string;
}

export interface ConfigTarget {
  readonly triple: string;
  /** The lines of `rustc --print cfg`. Called only if the configuration has a `cfg(…)` key. */
  readonly cfg: (rustflags: readonly string[]) => Promise<readonly string[]>;
}

/** Throws a ProjectError for a configuration that cargo would refuse to load. */
export async function cargoConfigOf(
  files: CargoFiles,
  directory: string,
  machine: Machine,
  { triple, cfg }: ConfigTarget,
): Promise<CargoConfig> {
  const { layers, faults } = readConfigFiles(files, directory, machine);
  throwFirst(faults);
  const values = new ConfigValues(layers, machine.env, directory);
  const { env, profile, target, unstable } = values.merged();
  const conditions = Object.keys(tableAt(target))
    .filter((key) => key.startsWith("cfg("))
    .sort();
  async function targetKeys(flags: readonly string[]): Promise<string[]> {
    const options = conditions.length > 0 ? await cfg(usable(flags)) : [];
    return [triple, ...conditions.filter((key) => cfgHolds(key, options))];
  }
  const usable = (flags: readonly string[]) => (triple.startsWith("wasm") ? withoutHostFlags(flags) : flags);

  // Flags can set a `cfg` that brings in more flags. Like cargo, this goes round once more, and no further.
  const unconditional = rustflagsOf(values, machine.env, [triple]);
  const flags = rustflagsOf(values, machine.env, await targetKeys(unconditional));
  const keys = await targetKeys(flags);

  const rustflags = usable(flags);
  const patches = values.patches();
  checkPatches(files, layers, patches);
  return {
    rustflags,
    droppedHostFlags: rustflags.length < flags.length,
    rustc: values.tool("rustc"),
    rustcWrapper: values.tool("rustc-wrapper"),
    rustcWorkspaceWrapper: values.tool("rustc-workspace-wrapper"),
    linker: keys.map((key) => values.program("target", key, "linker")).find(Boolean),
    runner: keys.map((key) => values.command("target", key, "runner")).find(Boolean),
    env: values.variables(),
    patches,
    paths: values.overrides(files),
    lockfilePath:
      supports(machine, "lockfilePath") === false ? undefined : values.path("resolver", "lockfile-path"),
    gitFetchWithCli: values.isOn("net", "git-fetch-with-cli"),
    settings: { env, profile, target, unstable },
  };
}

/** `RUSTC` or `build.rustc`, which must be known before there is a toolchain to ask. It refuses nothing. */
export function configuredRustcOf(
  files: CargoFiles,
  directory: string,
  machine: Machine,
): string | undefined {
  return new ConfigValues(readConfigFiles(files, directory, machine).layers, machine.env, directory).tool(
    "rustc",
  );
}

/** Cargo takes the first of four sources that has any, and never mixes them. */
function rustflagsOf(values: ConfigValues, env: Environment, targetKeys: readonly string[]): string[] {
  const { CARGO_ENCODED_RUSTFLAGS, RUSTFLAGS } = env;
  if (CARGO_ENCODED_RUSTFLAGS !== undefined) return CARGO_ENCODED_RUSTFLAGS.split("\x1f").filter(Boolean);
  if (RUSTFLAGS !== undefined) return wordsOf(RUSTFLAGS);
  const forTarget = targetKeys.flatMap((key) => values.words("target", key, "rustflags"));
  return forTarget.length > 0 ? forTarget : values.words("build", "rustflags");
}

function checkPatches(files: CargoFiles, layers: readonly ConfigLayer[], patches: Patches): void {
  for (const { key, spec } of patchEntries(patches)) {
    const directory = asString(spec["path"]);
    if (directory === undefined || files.exists(join(directory, "Cargo.toml"))) continue;
    const { file } = layers.findLast(({ file: { table } }) =>
      Object.values(tableAt(table, "patch")).some((entries) => key in tableAt(entries)),
    )!;
    const message = `\`${key}\` should be in ${files.virtualPath(directory)}, but there is no Cargo.toml there`;
    throw faultAt("invalid-cargo-manifest", file, key, message);
  }
}
