import {
  ConfigValues,
  matchingVariables,
  readConfigFiles,
  resultVariables,
  supports,
  tableAt,
  valueAt,
} from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import {
  ALL_APPLE_TRIPLES,
  cargoHome,
  defaultStage,
  findToolchain,
  macArchitecture,
  WASM_TRIPLE,
  xcodeVersion,
  type Toolchain,
} from "@paxc/toolchain";
import { digestOf } from "./cargo-digest.ts";
import { TreeFiles } from "./tree-files.ts";
import { isOutside, type ReadableTree } from "./tree.ts";
import { uncacheable, unknownKey, type Key } from "./uncacheable.ts";
import { ENGINE_VARIABLES } from "./variables/engine.ts";

/**
 * What this machine contributes to a build in `folder`: the compiler that paxc would pick, which need not be the
 * first on PATH, cargo's variables, and its configuration outside the tree. Machines set up alike give the same key.
 */
export function machineKey(tree: ReadableTree, folder: string): Promise<Key> {
  return keyFor(tree, folder, [WASM_TRIPLE], []);
}

/** The same for a native app, with all that decides its stage, its linker and its default architecture. */
async function appleMachineKey(tree: ReadableTree, folder: string): Promise<Key> {
  const xcode = await xcodeVersion();
  return keyFor(tree, folder, ALL_APPLE_TRIPLES, [
    defaultStage(xcode),
    process.platform,
    macArchitecture(),
    xcode,
  ]);
}

/** The same for tests and lints, which are compiled for this machine too, and whose screenshots are its system's. */
async function hostMachineKey(tree: ReadableTree, folder: string): Promise<Key> {
  const host = (await toolchainIfAny(new TreeFiles(tree).absolutePath(folder), WASM_TRIPLE))?.host;
  const variables = matchingVariables(process.env, TEST_VARIABLES);
  return keyFor(tree, folder, [WASM_TRIPLE, ...(host ? [host] : [])], [host, variables]);
}

const TEST_VARIABLES = ["CLIPPY_CONF_DIR", "*RUSTDOCFLAGS"];

/** What a task is compiled for. */
export type Machine = "web" | "apple" | "host";

export const MACHINE_KEYS: Readonly<Record<Machine, typeof machineKey>> = {
  web: machineKey,
  apple: appleMachineKey,
  host: hostMachineKey,
};

async function keyFor(
  tree: ReadableTree,
  folder: string,
  triples: readonly string[],
  machine: unknown,
): Promise<Key> {
  const files = new TreeFiles(tree);
  const directory = files.absolutePath(folder);
  const toolchains: (Toolchain | undefined)[] = [];
  for (const triple of triples) toolchains.push(await toolchainIfAny(directory, triple));
  const cargoVersion = toolchains[0]?.version;
  const home = cargoHome();
  const { layers } = readConfigFiles(files, directory, { home, cargoVersion });
  // The project graph reads the rest, and the task runner hashes them.
  const { paths } = readConfigFiles(files, directory, { top: files.root, cargoVersion });
  const foreign = layers.filter(({ path, file }) => isOutside(file.path) || !paths.includes(path));

  // The project graph cannot know of these, so it has followed other crates or another lock file.
  const redirects = (table: unknown) =>
    Object.values(tableAt(table, "patch")).some((entries) => Object.keys(tableAt(entries)).length > 0) ||
    valueAt(table, "paths") !== undefined ||
    valueAt(table, "resolver", "lockfile-path") !== undefined;
  const source = foreign.find(({ file }) => redirects(file.table))?.path;
  if (source) return unknownKey(uncacheable.machineSetting(source));
  if (process.env[LOCKFILE_VARIABLE]) return unknownKey(uncacheable.machineSetting(LOCKFILE_VARIABLE));
  const setsLockfile =
    new ConfigValues(layers, {}, directory).path("resolver", "lockfile-path") !== undefined;
  if (setsLockfile && !supports({ cargoVersion }, "lockfilePath"))
    return unknownKey(uncacheable.ignoredLockfile());

  const settings = settingsOf(new ConfigValues(foreign, {}, directory), triples);
  // Every nightly of a cycle has the same version.
  const compilers = toolchains.map((it) => (it?.version.includes("-") ? it.id : it?.version) ?? "none");
  const variables = matchingVariables(process.env, [...resultVariables(triples), ...ENGINE_VARIABLES]);
  return { key: digestOf([machine, compilers, settings, variables]) };
}

const LOCKFILE_VARIABLE = "CARGO_RESOLVER_LOCKFILE_PATH";

async function toolchainIfAny(directory: string, triple: string): Promise<Toolchain | undefined> {
  try {
    return await findToolchain(directory, triple);
  } catch (error) {
    // The build itself says what is missing.
    if (error instanceof ToolError) return undefined;
    throw error;
  }
}

/** Mirrors, wrappers and host linkers are left out: they differ by machine and do not shape the output. */
function settingsOf(values: ConfigValues, triples: readonly string[]): unknown {
  const { target, profile, env, unstable } = values.merged();
  const targetFlags = Object.keys(tableAt(target))
    .filter((key) => triples.includes(key) || key.startsWith("cfg("))
    .map((key) => [key, ...values.words("target", key, "rustflags")])
    .filter((flags) => flags.length > 1);
  return [values.words("build", "rustflags"), targetFlags, profile, env, unstable];
}
