// The base project of the language cases, on declarations that stand in for pax-std's, so that no cargo is needed.
// e2e/check/fixtures.test.ts holds the real pax-std to the same fixtures.
import { compile, type Files } from "@paxc/compiler";
import { readFileSync } from "node:fs";
import { downloading } from "../../compiler/test/project.ts";

const properties = (fields: string[]) =>
  fields.map((field) => `    pub ${field.replace(/: (.*)/, ": Property<$1>")},\n`).join("");
const struct = (name: string, ...fields: string[]) => `pub struct ${name} {\n${properties(fields)}}\n`;
const primitive = (name: string, ...fields: string[]) =>
  `#[pax]\n#[primitive("pax_std::core::${name}Instance")]\n${struct(name, ...fields)}pub struct ${name}Instance;\n`;
const container = (name: string, ...fields: string[]) =>
  `#[pax]\n#[inlined(slot())]\n${struct(name, ...fields)}`;

const CORE = [
  "use pax_engine::api::*;\n",
  "#[pax]\n#[inlined()]\npub struct BlankComponent {}\n",
  ...["Group", "Router", "ImportSettings"].map((name) => primitive(name)),
  primitive("Text", "text: String", "style: TextStyle"),
  primitive("Rectangle", "stroke: Vec<Stroke>", "fill: Vec<Fill>", "corner_radius: CornerRadii"),
  primitive("Button", "label: String", "corner_radius: f64"),
  primitive("Checkbox", "background: Color", "checked: bool"),
  primitive("Dropdown", "options: Vec<String>", "selected_id: u32", "background: Color"),
  primitive("Textbox", "text: String", "placeholder: String"),
  primitive("Image", "source: ImageSource"),
  primitive("NativeImage", "url: String"),
  primitive("LightSource", "direction: Vector3"),
  primitive("Stacker", "direction: StackerDirection", "sizes: Vec<Option<Size>>"),
  container("Scroller", "scroll_pos_x: f64", "scroll_pos_y: f64"),
  `#[pax]\n#[route_branch(path = "path", default = "default")]\n#[inlined(slot())]\n`,
  struct("Route", "path: String", "default: bool"),
  `#[pax]\n${struct("TextStyle", "font: Font", "font_size: Size", "fill: Paint", "underline: bool")}`,
  "#[pax]\n#[custom(CoercionRules)]\npub enum Font { Web(String, String, FontStyle, FontWeight) }\n",
  "#[pax]\npub enum FontStyle { Normal, Italic }\n",
  "#[pax]\npub enum FontWeight { Normal, Bold }\n",
  "#[pax]\n#[custom(CoercionRules)]\npub enum ImageSource { Empty, Url(String) }\n",
  `#[pax]\n#[custom(CoercionRules)]\n${struct("CornerRadii", "top_left: Numeric")}`,
  "#[pax]\npub enum StackerDirection { Vertical, Horizontal }\n",
  container("Link", "url: String", "target: Target"),
  "#[pax]\npub enum Target { Current, New }\n",
].join("");

export const LIBRARIES = {
  "pax-engine/src/lib.rs": "",
  "pax-kit/src/lib.rs": "pub use pax_engine::api::*; pub use pax_std::*;",
  "pax-std/src/lib.rs": "pub mod common; pub mod core; pub use self::core::*;",
  "pax-std/src/common.rs": "pub use crate::core::BlankComponent;",
  "pax-std/src/core.rs": CORE,
};

const BASE = new URL("../../../e2e/cases/base/", import.meta.url);

export const baseFiles: Files = {
  ...LIBRARIES,
  ...Object.fromEntries(
    ["src/lib.rs", "src/lib.pax", "src/badge.rs", "src/badge.pax"].map((path) => [
      path,
      readFileSync(new URL(path, BASE), "utf8"),
    ]),
  ),
};

export function diagnosticsWith(files: Files) {
  return compile({ ...downloading({ ...baseFiles, ...files }), emit: "manifest" }).diagnostics;
}
