import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile, solidPng } from "../web/support.ts";

export const APPS = ["shop", "office"];

const app = (name: string, template: string) => ({
  [`${name}/Cargo.toml`]: cargoToml(name, 'ui = { path = "../ui" }'),
  [`${name}/src/lib.rs`]: `use pax_kit::*;
use ui::Badge;

pax_kit::runnable! { root: crate::App }

#[pax]
#[file("${name}.pax")]
pub struct App {
    pub title: Property<String>,
}

pub fn caption(badge: &Badge) -> String {
    badge.label.get()
}
`,
  [`${name}/src/${name}.pax`]: template,
});

/** A library whose one component two apps use, in their templates and in their Rust. */
export function twoAppsAndALibrary(): ScratchProject {
  const files = {
    ...lockFile,
    "Cargo.toml": `[workspace]\nmembers = ${JSON.stringify(["ui", ...APPS])}\nresolver = "2"\n`,
    "ui/Cargo.toml": cargoToml("ui").replace('"cdylib", ', ""),
    "ui/src/lib.rs": `use pax_kit::*;

#[pax]
#[file("badge.pax")]
pub struct Badge {
    pub label: Property<String>,
}

pub fn helper() {}
`,
    "ui/src/badge.pax": "<Text text={self.label}/>\n",
    "ui/assets/ui/logo.png": solidPng(200, 0, 0),
    ...app("shop", "<Badge label={self.titel}/>\n"),
    ...app(
      "office",
      '<Badge label="Office"/>\n\n@settings {\n    .wide-card {\n        width: 100%\n    }\n}\n',
    ),
  };
  return scratchProject(files, { base: null, name: "workspace" });
}
