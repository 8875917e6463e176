import { posix } from "node:path";
import { appWith } from "../../compiler/test/project.ts";
import { Snapshot } from "../src/projects.ts";

export const [TEMPLATE, RUST] = ["src/lib.pax", "src/lib.rs"];

const FILES = {
  [RUST]: `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[file("lib.pax")]
pub struct App {
    /// How often it was clicked.
    #[serde(
        rename = "clicks",
    )]
    pub count: Property<usize>,
    pub label: Property<String>,
    pub todos: Property<Vec<Todo>>,
}
#[pax] pub struct Todo { pub label: String, pub done: bool }
#[pax] pub enum Mood { #[default] Calm, Busy(usize) }
#[pax] #[inlined(<Dot size={level}/>)]
pub struct Badge { pub level: Property<f64>, pub mood: Property<Mood>, pub todo: Property<Todo>, pub shown: Property<bool> }
impl App {
    pub fn add(&mut self, _: &NodeContext, _: Event<Click>) {}
    pub fn total(&self) -> usize { 0 }
}`,
};

/** An app in memory, as if it were in `folder`. It needs no cargo. */
export function snapshotOf(changes: Record<string, string> = {}, { folder = "/app", allow = [] } = {}) {
  const { files, graph } = appWith({ ...FILES, ...changes });
  const sources = {
    read: (path: string) => files[path],
    list: () => [],
    realPath: (path: string) => posix.join(folder, path),
    virtualPath: (path: string) => posix.relative(folder, path),
  };
  return new Snapshot({ graph, sources, memo: { remember: (_kind, _key, compute) => compute() } }, allow);
}

/** The arguments of a request at the `‸` in a template. */
export function at(marked: string) {
  return [snapshotOf({ [TEMPLATE]: marked.replace("‸", "") }), TEMPLATE, marked.indexOf("‸")] as const;
}
