import { scratchProject, type Files } from "../support/projects.ts";
import { cargoToml, lockFile, STYLE } from "../web/support.ts";

/** A crate whose root component shows the value of a Rust expression. */
export function showing(expression: string, folder = ".", more = { rust: "", template: "" }): Files {
  return {
    [`${folder}/src/lib.pax`]: `<Text text={said} ${STYLE}/>${more.template}`,
    [`${folder}/src/lib.rs`]: `use pax_kit::*;

pax_kit::runnable! { root: crate::App }

#[pax]
#[file("lib.pax")]
pub struct App {
    pub said: Property<String>,
}

impl App {
    pub fn on_mount(&mut self, _ctx: &NodeContext) {
        self.said.set(${expression}.to_string());
    }
}
${more.rust}`,
  };
}

export const project = (files: Files, name?: string) =>
  scratchProject({ ...lockFile, "Cargo.toml": cargoToml("app"), ...files }, { base: null, name });
