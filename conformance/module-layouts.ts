import { filesOf } from "../e2e/cases/index.ts";

const component = (name: string, template = "<Group/>", fields = "") =>
  `#[pax] #[inlined(${template})] pub struct ${name} { ${fields} }\n`;
const mount = (name: string) => `impl ${name} { pub fn on_mount(&mut self, _: &NodeContext) {} }\n`;
const KIT = "use pax_kit::*;\n";
const app = (template: string, rest: string, fields = "") =>
  `${KIT}pax_kit::runnable! { root: App }\n${component("App", template, fields)}${rest}`;

const dependingOn = (line: string) =>
  filesOf({ files: {} })["Cargo.toml"]!.replace("[dependencies]\n", `$&${line}\n`);
const library = (name: string, dependency = "") =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n[dependencies]\npax-kit = "=0.39.1"\n${dependency}\n`;

/** Files to write over the base project of the language cases. */
export const MODULE_LAYOUTS: Record<string, Record<string, string>> = {
  "private-modules": {
    "src/lib.rs": app("<Tile/><Far/><Near/>", "mod ui; use crate::ui::{Tile, Far, near::Near};"),
    "src/ui.rs": `mod card; mod far; pub(crate) mod near { ${KIT}${component("Near")}${mount("Near")} }
      pub use self::card::Card as Tile; pub use self::far::Far; pub mod also { pub use super::far::Far as Again; }`,
    "src/ui/card.rs": KIT + component("Card") + mount("Card"),
    "src/ui/far/mod.rs": KIT + component("Far") + mount("self::Far"),
  },
  "path-attributes": {
    "src/lib.rs": app(
      "<Moved/><Named/><Outside/><Inner/>",
      `#[path = "other/place.rs"] pub mod moved; #[cfg_attr(target_arch = "wasm32", path = "web.rs")] pub mod named;
      #[path = "../extra/outside.rs"] pub mod outside; pub mod nest { #[path = "x.rs"] pub mod inner; }`,
    ),
    "src/other/place.rs": KIT + component("Moved") + mount("Moved"),
    "src/web.rs": KIT + component("Named") + mount("crate::named::Named"),
    "extra/outside.rs": KIT + component("Outside") + mount("Outside"),
    "src/nest/x.rs": KIT + component("Inner") + mount("Inner"),
  },
  "lifecycle-methods": {
    "src/lib.rs": app(
      "<A/><B/>",
      `mod elsewhere; ${component("A", "<Group/> @settings { @tick: step }")}${component("B")}
      impl A { pub fn mount(&self, _: &NodeContext) {} pub fn on_tick(&self, _: &NodeContext) {} pub fn step(&self, _: &NodeContext) {}
        pub(crate) fn on_unmount(&self, _: &NodeContext) {} pub fn pre_render(&self, _: &NodeContext, _: u8) {} }
      mod by_path { ${KIT}${mount("super::B")} } mod by_import { use super::*; ${mount("App")} }`,
    ),
    "src/elsewhere.rs": `${KIT}impl crate::B { pub fn on_tick(&self, _: &NodeContext) {} }`,
  },
  namesakes: {
    "src/lib.rs": app(
      "<Button/><First/><Second/><Unimported/>",
      `pub mod widgets { pub mod deep { ${KIT}${component("Button")}${component("Unimported")} } }
      pub mod first { use crate::widgets::*; ${KIT}${component("First", "<Button/>")} }
      pub mod second { use super::*; ${component("Second", "<Button/><Group/>")} }`,
    ),
  },
  "field-types": {
    "src/lib.rs": app(
      "<Group/>",
      `use std::collections::HashMap; use pax_engine::api::Color as Tint; pub mod data { ${KIT}
        #[pax] pub struct Point { pub x: f32, pub next: Vec<Point> }
        #[pax] pub struct Plain { pub e: pax_engine::api::Stroke, pub g: Vector3, pub h: std::vec::Vec<crate::data::Point>, pub k: Fill }
        #[pax] pub enum Shape { #[default] None, Dot(Point), Box { size: Size, letter: char } } }`,
      `pub a: Property<HashMap<String, Vec<Option<data::Shape>>>>, pub r#type: LocalProperty<Tint>, pub c: Property<()>,
      pub d: Property<MeshGradient>, pub e: Property<data::Plain>, pub f: Property<MaterialParams>,
      #[pax(rust)] pub i: std::cell::Cell<u8>, pub j: Property<TextStyle>`,
    ),
  },
  "renamed-and-transitive-libraries": {
    "Cargo.toml": dependingOn('kit = { package = "outer-ui", path = "outer" }'),
    "src/lib.rs": app("<Panel/><Gem/>", "use kit::{Gem, Panel};"),
    "assets/app.txt": "app",
    "outer/Cargo.toml": library("outer-ui", 'inner-ui = { path = "../inner" }'),
    "outer/src/lib.rs": "mod panel; pub use panel::Panel; pub use inner_ui::gems::Gem;",
    "outer/src/panel.rs": `${KIT}use inner_ui::gems::Gem; #[pax] #[file("panel.pax")] pub struct Panel {}${mount("Panel")}`,
    "outer/src/panel.pax": "<Gem/>",
    "outer/assets/outer.txt": "outer",
    "inner/Cargo.toml": library("inner-ui"),
    "inner/src/lib.rs": `pub mod gems { ${KIT}${component("Gem")}${mount("Gem")} }`,
    "inner/assets/inner.txt": "inner",
  },
  "several-roots": {
    "src/lib.rs": app(
      "<Text/>",
      `pub mod admin { ${KIT}runnable!(root: self::Admin); ${component("Admin", "<App/>")} }`,
    ),
  },
  "line-endings": {
    "src/lib.rs": app('\n  <Text text="é😀" x=1px/>\n  /* note */\n  <Group/>\n', "").replaceAll(
      "\n",
      "\r\n",
    ),
  },
};
