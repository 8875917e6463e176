import { tableAt, type Table } from "./table.ts";

/** A package's own `[[bin]]` and `[[test]]` tables. */
export type DeclaredTargets = Readonly<Record<"bin" | "test", readonly Table[]>>;

export function declaredTargetsIn(manifest: Table): DeclaredTargets {
  const tables = (list: unknown) => (Array.isArray(list) ? list.map((it) => tableAt(it)) : []);
  return { bin: tables(manifest["bin"]), test: tables(manifest["test"]) };
}
