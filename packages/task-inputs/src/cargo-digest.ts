import { dependencyOf, tableAt, valueAt } from "@paxc/cargo-model";
import { createHash } from "node:crypto";
import type { Closure } from "./closure.ts";
import type { Crate } from "./crates.ts";
import { remembered } from "./memo.ts";
import { idOf } from "./pins.ts";

export function digestOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}

const packageDigests = new WeakMap<object, string>();

/** An app's own share of the lock file and of the root Cargo.toml: other crates' entries leave it alone. */
export function cargoShareOf(app: Crate, { crates, packages, patched }: Closure): unknown {
  const { table } = app.workspace;
  return {
    packages: remembered(packageDigests, packages, () => digestOf([...packages].map(idOf).sort())),
    patches: Object.entries(tableAt(table, "patch")).flatMap(([registry, entries]) =>
      Object.entries(tableAt(entries))
        .filter(([key, entry]) => patched.has(dependencyOf(key, entry).packageName))
        .map((entry) => [registry, entry]),
    ),
    // Profiles treat the members of a workspace apart from other crates.
    crates: crates.map(({ directory, namedDirectory, workspace, local }) => [
      directory,
      namedDirectory,
      workspace.directory,
      local.inherited,
    ]),
    profiles: table["profile"],
    replacements: table["replace"],
    resolver: [
      valueAt(table, "workspace", "resolver"),
      valueAt(table, "package", "resolver"),
      valueAt(table, "package", "edition"),
    ],
    features: table["cargo-features"],
  };
}
