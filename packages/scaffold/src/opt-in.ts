import { valueAt } from "@paxc/cargo-model";
import { LATEST_CHECKS } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { join } from "node:path/posix";
import { editToml } from "./cargo-workspace.ts";
import { knownProjects } from "./known-projects.ts";

/** Sets `checks` in each Pax crate that has not chosen an edition. Gives their names. */
export function optInToChecks(tree: Tree): string[] {
  const undecided = knownProjects(tree).pax.filter(
    ({ crate }) => valueAt(crate.table, "package", "metadata", "paxc", "checks") === undefined,
  );
  for (const { crate } of undecided)
    editToml(tree, join(crate.directory, "Cargo.toml"), (document) =>
      document.addEntry("package.metadata.paxc", "checks", String(LATEST_CHECKS)),
    );
  return undecided.map(({ name }) => name);
}
