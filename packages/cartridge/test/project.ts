import { compile, type CompileOptions } from "@paxc/compiler";
import { expect } from "@jest/globals";
import { appWith } from "../../compiler/test/project.ts";

export const RUST = `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[has_helpers] #[file("lib.pax")]
pub struct App {
    pub count: Property<usize>, pub offset: Property<i64>, pub ratio: Property<f64>, pub on: Property<bool>,
    pub note: Property<Option<String>>, pub rows: Property<Vec<Row>>, pub row: Property<Row>,
}
#[helpers] impl App { pub fn twice(n: f64) -> f64 { n * 2.0 } }
#[pax] pub struct Row { pub weight: f64 }`;

export function cartridgeOf(
  template: string,
  files: Record<string, string> = {},
  options: CompileOptions = {},
) {
  const project = appWith({ "src/lib.rs": RUST, "src/lib.pax": template, ...files });
  const { cartridge, diagnostics } = compile({ ...project, ...options });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return cartridge!;
}
