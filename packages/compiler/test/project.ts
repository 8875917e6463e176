import { compile, type CompileOptions } from "../src/index.ts";

/** Enough of a Pax library to write templates against. */
const LIBRARIES = {
  "pax-engine/src/lib.rs": "",
  "pax-kit/src/lib.rs": "pub use pax_std::*;",
  "pax-std/src/lib.rs": `pub mod common; pub mod shapes; pub use common::*; pub use shapes::*;`,
  "pax-std/src/common.rs": `#[pax] #[inlined()] pub struct BlankComponent {}`,
  "pax-std/src/shapes.rs": `
    #[pax] #[primitive("pax_std::shapes::DotInstance")] pub struct Dot { pub size: Property<f64> }
    #[pax] #[primitive("pax_std::shapes::RingInstance")] pub struct Ring {}
    pub struct DotInstance; pub struct RingInstance;`,
};

export const APP = {
  "src/lib.rs": `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[file("lib.pax")] pub struct App { pub count: Property<usize> }
#[pax] #[inlined(<Dot/>)] pub struct Spare {}
impl App {
    pub fn add(&mut self, _: &NodeContext, _: Event<Click>) {}
    pub fn reset(&mut self, _: &NodeContext) {}
    pub fn total(&self) -> usize { 0 }
}`,
  "src/lib.pax": "<Dot size={count} @click=self.add/>",
};

/** The app with `files` written over it. */
export function appWith(files: Record<string, string> = {}) {
  return downloading({ ...LIBRARIES, ...APP, ...files });
}

/** A project in which every crate but the app counts as downloaded. */
export function downloading(all: Record<string, string>) {
  const { graph } = compile({ files: all, emit: "manifest" }).analysis.symbols;
  const crates = Object.entries(graph.crates).map(([id, it]) => [
    id,
    id === "." ? it : { ...it, checksum: id },
  ]);
  return { files: all, graph: { ...graph, crates: Object.fromEntries(crates) } };
}

export function compileApp(files: Record<string, string> = {}, options: CompileOptions = {}) {
  return compile({ ...appWith(files), ...options });
}
