import { resolve, rulesOf } from "@paxc/paths";
import type { ConfigLayer } from "./config-files.ts";
import type { CargoFiles } from "./files.ts";
import { patchesIn, type Patches } from "./patches.ts";
import {
  asString,
  mapValues,
  mergeTables,
  stringsAt,
  stringsIn,
  tableAt,
  valueAt,
  type Table,
} from "./table.ts";
import { configVariable, type Environment } from "./variables.ts";

export interface ConfiguredVariable {
  readonly value: string;
  /** It wins over a variable that is already set. */
  readonly force: boolean;
}

interface Setting {
  readonly value: unknown;
  readonly base: string;
}

/** Reads the settings of cargo's configuration, where a variable wins over every file. */
export class ConfigValues {
  readonly #layers: readonly ConfigLayer[];
  readonly #env: Environment;
  readonly #directory: string;

  /** `directory` is where cargo runs, which a variable's relative path counts from. */
  constructor(layers: readonly ConfigLayer[], env: Environment, directory: string) {
    this.#layers = layers;
    this.#env = env;
    this.#directory = directory;
  }

  /** The files' tables as one, with paths as they are written. */
  merged(): Table {
    return this.#layers.map(({ file }) => file.table).reduce(mergeTables, {});
  }

  /** A list that every layer, and then the variable, adds to. */
  words(...keys: string[]): string[] {
    const values = [...this.#layers.map(({ file }) => valueAt(file.table, ...keys)), this.#variable(keys)];
    return values.flatMap(wordsOf);
  }

  path(...keys: string[]): string | undefined {
    const { value, base } = this.#strongest(keys);
    return typeof value === "string" && value !== "" ? resolve(base, value) : undefined;
  }

  /** A program's absolute path, or a name to look for on PATH. */
  program(...keys: string[]): string | undefined {
    const { value, base } = this.#strongest(keys);
    return programAt(base, asString(value));
  }

  /** A program and its arguments. */
  command(...keys: string[]): string[] | undefined {
    const { value, base } = this.#strongest(keys);
    const [program, ...args] = wordsOf(value);
    return program ? [programAt(base, program)!, ...args] : undefined;
  }

  /** `build.rustc` or one of its wrappers, each of which also has a shorter variable that wins. */
  tool(key: "rustc" | "rustc-wrapper" | "rustc-workspace-wrapper"): string | undefined {
    const named = this.#env[key.toUpperCase().replaceAll("-", "_")];
    return named === undefined ? this.program("build", key) : programAt(this.#directory, named);
  }

  isOn(...keys: string[]): boolean {
    return String(this.#strongest(keys).value) === "true";
  }

  /** The `[env]` table, with relative values made absolute. */
  variables(): Record<string, ConfiguredVariable> {
    return mapValues(tableAt(this.merged(), "env"), (entry, name) => {
      if (typeof entry === "string") return { value: entry, force: false };
      const { value, base } = this.#inFiles(["env", name, "value"]);
      const [text, { relative, force }] = [asString(value) ?? "", tableAt(entry)];
      return { value: relative === true ? resolve(base, text) : text, force: force === true };
    });
  }

  patches(): Patches {
    const tables: Table[] = this.#layers.map(({ file, base }) => patchesIn(file.table, base));
    return tables.reduce(mergeTables, {}) as Patches;
  }

  /** The real folders of the `paths` overrides. */
  overrides(files: CargoFiles): string[] {
    return this.#layers.flatMap(({ file, base }) =>
      stringsAt(file.table, "paths").map((path) => files.followLinks(resolve(base, path))),
    );
  }

  #variable(keys: readonly string[]): string | undefined {
    return this.#env[configVariable(...keys)];
  }

  #strongest(keys: readonly string[]): Setting {
    const value = this.#variable(keys);
    return value === undefined ? this.#inFiles(keys) : { value, base: this.#directory };
  }

  #inFiles(keys: readonly string[]): Setting {
    const layer = this.#layers.findLast(({ file }) => valueAt(file.table, ...keys) !== undefined);
    return { value: valueAt(layer?.file.table, ...keys), base: layer?.base ?? this.#directory };
  }
}

export function wordsOf(value: unknown): string[] {
  return typeof value === "string" ? value.split(/\s+/).filter(Boolean) : stringsIn(value);
}

function programAt(base: string, program: string | undefined): string | undefined {
  return program && rulesOf(base).portable(program).includes("/")
    ? resolve(base, program)
    : program || undefined;
}
