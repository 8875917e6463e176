import { ancestorsOf } from "@paxc/system";
import { cargoHome, printCfg, type Toolchain } from "@paxc/toolchain";
import { dirname, join, resolve } from "node:path";
import { cfgHolds } from "./cfg-expression.ts";
import type { DiskSources } from "./project.ts";
import { asString, mergeTables, readToml, stringsIn, tableAt, type Table } from "./toml.ts";

/** The little of cargo's configuration that we must know ourselves. Cargo reads all of it again. */
export interface CargoConfig {
  /** The user's flags for the target. */
  readonly rustflags: readonly string[];
  /** Whether some of the user's flags were left out of `rustflags`, so that cargo must be told. */
  readonly droppedHostFlags: boolean;
  readonly rustcWrapper: string | undefined;
  /** The tables, but for those that cannot change what is built. */
  readonly settings: Table;
}

/** The variables that change what cargo resolves or builds. */
export function cargoEnvironment(): [string, string | undefined][] {
  const relevant =
    /^(RUSTFLAGS|RUSTC_(BOOTSTRAP|WRAPPER)|CARGO_(HOME|INCREMENTAL|ENCODED_RUSTFLAGS|BUILD_RUST.*|PROFILE_.*|TARGET_(?!DIR$).*))$/;
  return Object.entries(process.env)
    .filter(([name]) => relevant.test(name))
    .sort();
}

export async function readCargoConfig(
  directory: string,
  sources: DiskSources,
  toolchain: Toolchain,
  triple: string,
): Promise<CargoConfig> {
  const folders = new Set([...ancestorsOf(directory).map((folder) => join(folder, ".cargo")), cargoHome()]);
  // Farthest first: nearer files override values, and extend lists.
  const layers = [...folders].reverse().flatMap((folder) => {
    const file = readToml(sources, join(folder, "config")) ?? readToml(sources, join(folder, "config.toml"));
    return file ? [{ base: dirname(folder), table: file.table }] : [];
  });
  const tables = layers.map(({ table }) => table);

  const flags = await rustflagsFor(tables, toolchain, triple);
  const rustflags = triple.startsWith("wasm") ? withoutHostFlags(flags) : flags;
  const wrappers = layers.flatMap(({ base, table }) => {
    const program = asString(tableAt(table, "build")["rustc-wrapper"]);
    return program === undefined ? [] : [program.includes("/") ? resolve(base, program) : program];
  });
  const { RUSTC_WRAPPER, CARGO_BUILD_RUSTC_WRAPPER } = process.env;
  const { env, profile, target, unstable } = tables.reduce(mergeTables, {});
  return {
    rustflags,
    droppedHostFlags: rustflags.length < flags.length,
    rustcWrapper: (RUSTC_WRAPPER ?? CARGO_BUILD_RUSTC_WRAPPER ?? wrappers.at(-1)) || undefined,
    settings: { env, profile, target, unstable },
  };
}

/** Cargo takes the first of four sources that has any, and never mixes them. */
async function rustflagsFor(
  tables: readonly Table[],
  toolchain: Toolchain,
  triple: string,
): Promise<string[]> {
  const { CARGO_ENCODED_RUSTFLAGS, RUSTFLAGS, CARGO_BUILD_RUSTFLAGS } = process.env;
  if (CARGO_ENCODED_RUSTFLAGS !== undefined) return CARGO_ENCODED_RUSTFLAGS.split("\x1f").filter(Boolean);
  if (RUSTFLAGS !== undefined) return wordsOf(RUSTFLAGS);

  const configured = (...keys: string[]): string[] =>
    tables.flatMap((table) => wordsOf(tableAt(table, ...keys)["rustflags"]));
  const conditions = [...new Set(tables.flatMap((table) => Object.keys(tableAt(table, "target"))))]
    .filter((key) => key.startsWith("cfg("))
    .sort();
  const cfg = conditions.length > 0 ? await printCfg(toolchain, triple, []) : [];
  const forTarget = [
    ...configured("target", triple),
    ...wordsOf(process.env[`CARGO_TARGET_${triple.toUpperCase().replace(/\W/g, "_")}_RUSTFLAGS`]),
    ...conditions.filter((key) => cfgHolds(key, cfg)).flatMap((key) => configured("target", key)),
  ];
  return forTarget.length > 0 ? forTarget : [...configured("build"), ...wordsOf(CARGO_BUILD_RUSTFLAGS)];
}

function wordsOf(value: unknown): string[] {
  return typeof value === "string" ? value.split(/\s+/).filter(Boolean) : stringsIn(value);
}

/** Settings that people make for every build, but that mean nothing to a wasm compiler and stop its linker. */
const HOST_OPTION =
  /^(target[-_]cpu=native$|link[-_]args?=(-fuse-ld=|-Wl,|--ld-path=)|linker=(.*\/)?(clang|gcc|cc)$)/;

export function withoutHostFlags(flags: readonly string[]): string[] {
  const isSwitch = (flag: string | undefined): boolean => flag === "-C" || flag === "--codegen";
  return flags.filter((flag, at) => {
    if (isSwitch(flag)) return !HOST_OPTION.test(flags[at + 1] ?? "");
    if (isSwitch(flags[at - 1])) return !HOST_OPTION.test(flag);
    return !HOST_OPTION.test(/^(?:-C|--codegen=)(.*)/.exec(flag)?.[1] ?? "");
  });
}
