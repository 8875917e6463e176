import { stringsIn, tableAt, type Table } from "./table.ts";

/** The targets that a package may have beside its library, and where cargo finds them by itself. */
export const TARGET_KINDS = {
  bin: { folder: "src/bin", automatic: "autobins" },
  test: { folder: "tests", automatic: "autotests" },
  example: { folder: "examples", automatic: "autoexamples" },
  bench: { folder: "benches", automatic: "autobenches" },
} as const;

export type TargetKind = keyof typeof TARGET_KINDS;

/** A package's own `[[bin]]`, `[[test]]` and such tables. */
export type DeclaredTargets = Readonly<Record<TargetKind, readonly Table[]>>;

export function declaredTargetsIn(manifest: Table): DeclaredTargets {
  const tables = (kind: TargetKind) =>
    Array.isArray(manifest[kind]) ? manifest[kind].map((it) => tableAt(it)) : [];
  return { bin: tables("bin"), test: tables("test"), example: tables("example"), bench: tables("bench") };
}

/** What a package's library is compiled as. */
export function crateTypesOf(manifest: Table): string[] {
  const lib = tableAt(manifest, "lib");
  if ((lib["proc-macro"] ?? lib["proc_macro"]) === true) return ["proc-macro"];
  return stringsIn(lib["crate-type"] ?? lib["crate_type"] ?? ["lib"]);
}

export function isProcMacro(manifest: Table): boolean {
  return crateTypesOf(manifest).includes("proc-macro");
}
