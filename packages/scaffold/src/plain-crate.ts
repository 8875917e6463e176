import type { Tree } from "@paxc/task-inputs";
import { addPathDependency, futureDependents } from "./dependencies.ts";
import type { KnownProjects } from "./known-projects.ts";
import { planCrate, writeCrate, type CrateRequest, type NewCrate } from "./new-crate.ts";
import cargoToml from "./templates/crate/Cargo.toml.hbs";
import libRs from "./templates/crate/lib.rs.hbs";

/** A Rust library that has nothing to do with Pax. `users` name the projects that are to depend on it. */
export function addPlainCrate(
  tree: Tree,
  request: CrateRequest,
  users: readonly string[],
  known: KnownProjects,
): NewCrate {
  const crate = planCrate(tree, request, known.taken);
  const { kebab, snake } = crate.names;
  const dependents = futureDependents(known, users, kebab);
  writeCrate(tree, crate, request, {
    "Cargo.toml": cargoToml({ name: kebab }),
    "src/lib.rs": libRs({ name: snake }),
  });
  for (const dependent of dependents)
    addPathDependency(tree, dependent, { name: kebab, directory: crate.directory });
  return crate;
}
