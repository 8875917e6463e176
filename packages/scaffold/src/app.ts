import { LATEST_CHECKS } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { rustString } from "./edit-rust.ts";
import { tomlString } from "./edit-toml.ts";
import { planCrate, writeCrate, type CrateRequest, type NewCrate } from "./new-crate.ts";
import appSpec from "./templates/app/app.spec.ts.hbs";
import cargoToml from "./templates/app/Cargo.toml.hbs";
import libPax from "./templates/app/lib.pax.hbs";
import libRs from "./templates/app/lib.rs.hbs";
import mainRs from "./templates/app/main.rs.hbs";

/** `taken` holds the folders of existing projects, by name. */
export function addApp(tree: Tree, request: CrateRequest, taken: ReadonlyMap<string, string>): NewCrate {
  const crate = planCrate(tree, request, taken);
  const { names, paxKit } = crate;
  writeCrate(tree, crate, request, {
    "Cargo.toml": cargoToml({
      name: names.kebab,
      title: tomlString(names.title),
      paxKit,
      checks: LATEST_CHECKS,
    }),
    "src/lib.rs": libRs({ title: rustString(names.title) }),
    "src/lib.pax": libPax({}),
    "src/main.rs": mainRs({}),
    "tests/app.spec.ts": appSpec({}),
  });
  return crate;
}
