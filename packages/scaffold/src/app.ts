import { LATEST_CHECKS } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { rustString } from "./edit-rust.ts";
import { tomlString } from "./edit-toml.ts";
import { planCrate, writeCrate, type CrateRequest, type NewCrate } from "./new-crate.ts";
import agents from "./templates/app/AGENTS.md.hbs";
import appSpec from "./templates/app/app.spec.ts.hbs";
import cargoToml from "./templates/app/Cargo.toml.hbs";
import libPax from "./templates/app/lib.pax.hbs";
import libRs from "./templates/app/lib.rs.hbs";
import mainRs from "./templates/app/main.rs.hbs";

/** `taken` holds the folders of existing projects, by name. */
export function addApp(tree: Tree, request: CrateRequest, taken: ReadonlyMap<string, string>): NewCrate {
  const crate = planCrate(tree, request, taken);
  writeCrate(tree, crate, request, {
    ...appFiles(crate),
    "src/lib.rs": libRs({ title: rustString(crate.names.title) }),
    "src/lib.pax": libPax({}),
    "tests/app.spec.ts": appSpec({}),
  });
  return crate;
}

/** What every new app has, whatever it shows. */
export function appFiles({ names, paxKit }: NewCrate): { "Cargo.toml": string; [path: string]: string } {
  const title = tomlString(names.title);
  return {
    "Cargo.toml": cargoToml({ name: names.kebab, title, paxKit, checks: LATEST_CHECKS }),
    "AGENTS.md": agents({}),
    "src/main.rs": mainRs({}),
  };
}
