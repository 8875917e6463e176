import { createHash } from "node:crypto";
import type { Crate } from "../cargo/crates.ts";
import { idOf } from "../cargo/lockfile.ts";
import { remembered } from "../memo.ts";
import { tableAt, valueAt } from "../cargo/toml.ts";
import type { Closure } from "./closure.ts";

export function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

const packageDigests = new WeakMap<object, string>();

/** An app's own share of the lock file and of the root Cargo.toml: other crates' entries leave it alone. */
export function cargoShareOf(app: Crate, { crates, packages, patches }: Closure): unknown {
  const { table } = app.workspace;
  return {
    packages: remembered(packageDigests, packages, () => digestOf([...packages].map(idOf).sort())),
    patches: patches.map(({ name, entry }) => [name, entry]),
    inherited: crates.map(inheritedBy),
    profiles: table["profile"],
    replacements: table["replace"],
    resolver: valueAt(table, "workspace", "resolver"),
  };
}

function inheritedBy({ table, workspace, dependencies }: Crate): unknown {
  const inherits = (value: unknown) => valueAt(value, "workspace") === true;
  const shared = tableAt(workspace.table, "workspace");
  return [
    Object.entries(tableAt(table, "package"))
      .filter(([, value]) => inherits(value))
      .map(([key]) => valueAt(shared, "package", key)),
    inherits(table["lints"]) && shared["lints"],
    dependencies.filter(({ isDev }) => !isDev).map(({ inherited }) => inherited),
  ];
}
