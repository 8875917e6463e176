// What the wrapper is told about a build. `crates/paxc-rustc/src/plan.rs` reads it.
import { keyOf } from "@paxc/system";

/** How rustc names the files that we generate. */
export const GENERATED_FILES = "~paxc";
/** How it names those of the engine's copy of a crate, where the user's code may have another. */
export const ENGINE_FILES = "~engine";

/** `skip` leaves empty outputs. `defer` does too, but has cargo ask again in the next build. */
export type Role = "compile" | "skip" | "defer";

/** What cargo compiles of a package: its library for each side, and its build script. */
export const PARTS = ["target", "host", "script"] as const;
export type Part = (typeof PARTS)[number];

export interface PlannedPackage extends Readonly<Partial<Record<Part, Role>>> {
  /** The folder of the manifest that cargo reads. */
  readonly package: string;
  readonly id: string;
  /** The user's folder for it. A package without one cannot change, and goes in the crate cache. */
  readonly home?: string;
  /** It is a member of the user's workspace. */
  readonly member?: boolean;
  /** The targets that its generated manifest has beside its library. */
  readonly bin?: readonly string[] | undefined;
  readonly test?: readonly string[] | undefined;
  readonly example?: readonly string[] | undefined;
  readonly bench?: readonly string[] | undefined;
  /** The name, less its extension, of the engine's library that stands for it. */
  readonly stored?: string | undefined;
  /** For `--remap-path-prefix`, in place of the usual name of a downloaded crate. */
  readonly remap?: readonly string[];
  /** The file that its root component includes. */
  readonly bindings?: string | undefined;
  /** A folder to compile in place of its own. */
  readonly sources?: string;
  /** `NAME=value`, for rustc. */
  readonly env?: readonly string[];
  /** Added when its library is compiled for the target. */
  readonly targetFlag?: readonly string[];
}

/** Whether rustc is run for no part of a package. */
export function isLeftOut({ target = "compile", host, script }: PlannedPackage): boolean {
  return ![target, host, script].includes("compile");
}

export interface PlanSettings {
  /** The root of the user's workspace, in which cargo would run rustc. */
  readonly root?: string;
  /** The folder of the engine's libraries, and a digest of them. */
  readonly engine?: string | undefined;
  readonly engineId?: string | undefined;
  /** Where the engine's build scripts told the linker to look. */
  readonly linkPath?: readonly string[] | undefined;
  /** Added for every unit of the target's. */
  readonly targetFlag?: readonly string[];
  /** The target folder is used once, so stored outputs may be linked into it instead of copied. */
  readonly isScratch?: boolean;
  /** Has the wrapper tell how it was started for each of the user's libraries. */
  readonly printsCommands?: boolean | undefined;
  /** Part of each key in the crate cache. */
  readonly salt?: readonly string[];
}

export function packageId(key: string): string {
  return keyOf(key).slice(0, 12);
}

export const STAMP_PREFIX = "PAXC_STAMP_";

/** Cargo redoes that part of a package when this variable changes. `run` is the run of its build script. */
export function stampVariable(id: string, part: Part | "run"): string {
  return `${STAMP_PREFIX}${id}_${part}`;
}

type Field = string | boolean | readonly string[] | undefined;

/** Each name and each value ends in a NUL, so no path needs escaping. A list repeats its name. */
export function encodePlan(settings: object, packages: readonly PlannedPackage[]): string {
  const encode = (fields: object): string =>
    Object.entries(fields as Record<string, Field>)
      .flatMap(([name, value]) =>
        value === undefined || value === false ? [] : [value].flat().map((it) => `${name}\0${it}\0`),
      )
      .join("");
  return (
    encode(settings) +
    packages.map(({ package: path, ...rest }) => encode({ package: path, ...rest })).join("")
  );
}

export function decodeFields(text: string): [name: string, value: string][] {
  return [...text.matchAll(/([^\0]*)\0([^\0]*)\0/g)].map(([, name, value]) => [name!, value!]);
}
