import { posix } from "node:path";
import { noMemo } from "@paxc/rust";
import { appWith } from "../../compiler/test/project.ts";
import { indexWorkspace } from "../src/names/index-workspace.ts";
import { Snapshot } from "../src/projects.ts";
import { applyEdits } from "../src/rename/edits.ts";
import { rename } from "../src/rename/rename.ts";
import { Workspace } from "../src/workspace/workspace.ts";

const FILES = {
  "src/lib.rs": `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[file("lib.pax")]
pub struct App { pub count: Property<usize>, pub todos: Property<Vec<Todo>>, pub look: Property<String> }
#[pax] pub struct Todo { pub title: String }
impl App {
    pub fn add(&mut self, _: &NodeContext) {}
    pub fn on_mount(&mut self, _: &NodeContext) {}
}`,
  "src/lib.pax": "",
  "ui/src/lib.rs": `use pax_kit::*;
#[pax] #[file("badge.pax")] pub struct Badge { pub level: Property<f64>, pub mark: Property<Mark> }
#[pax] pub struct Mark { pub title: String }
#[pax] #[file("theme.pax")] pub struct Theme {}
impl Badge {
    pub fn go(&mut self, ctx: &NodeContext) { ctx.dispatch_event("press"); }
}`,
  "ui/src/badge.pax": "",
  "ui/src/theme.pax": "",
  "pax-std/src/common.rs": `#[pax] #[inlined()] pub struct BlankComponent {}
#[pax] #[primitive("pax_std::shapes::RingInstance")] pub struct ImportSettings {}`,
};

/** Text that starts with `+` is added to the file. */
export type Changes = Record<string, string>;

/** An app and its library `ui` in memory. It needs no cargo. */
export function indexedWith(changes: Changes) {
  const own = Object.entries(changes).map(([file, text]) => [
    file,
    text.replace(/^\+/, () => `${FILES[file]}\n`),
  ]);
  const { files, graph } = appWith({ ...FILES, ...Object.fromEntries(own) });
  const crates = { ...graph.crates, ui: { ...graph.crates["ui"], checksum: undefined } };
  const libraries = Object.fromEntries(Object.entries(crates).filter(([id]) => id !== "."));
  const sources = {
    read: (file: string) => files[file],
    list: (folder: string) =>
      folder === "previews"
        ? Object.keys(files).flatMap((file) => /^previews\/(.*)/.exec(file)?.[1] ?? [])
        : [],
    realPath: (file: string) => posix.join("/app", file),
    virtualPath: (path: string) => posix.relative("/app", path),
  };
  const snapshotOf = (root: string, crates) =>
    new Snapshot({ graph: { ...graph, root, crates }, sources, memo: noMemo }, []);
  const under = (pattern: RegExp) =>
    Object.keys(files)
      .filter((file) => pattern.test(file))
      .map(sources.realPath);
  return indexWorkspace(
    new Workspace({
      root: "/app",
      members: [
        { folder: "/app", files: under(/^(?:src|previews|tests)\//), reaches: new Set(["/app", "/app/ui"]) },
        { folder: "/app/ui", files: under(/^ui\//), reaches: new Set(["/app/ui"]) },
      ],
      crates: new Map([
        ["/app", snapshotOf(".", crates)],
        ["/app/ui", snapshotOf("ui", libraries)],
      ]),
      read: (path) => files[sources.virtualPath(path)],
    }),
  );
}

/** Stands for a rust-analyzer that resolves nothing. */
const BLIND = { definitionsOf: async () => [], rename: async () => [] };

/** Renames what follows the first `‸`. Gives the changed files' texts, beside those texts with the name at each `‸` replaced. */
export async function renameMarked(marked: Changes, name: string) {
  const plain = Object.entries(marked).map(([file, text]) => [file, text.replaceAll("‸", "")]);
  const indexed = indexedWith(Object.fromEntries(plain));
  const { workspace, index } = indexed;
  const [file, text] = Object.entries(marked).find(([, text]) => text.includes("‸"))!;
  const fromEnd = text.slice(text.indexOf("‸")).replaceAll("‸", "").length;
  const mention = index.mentionAt(`/app/${file}`, workspace.read(`/app/${file}`)!.length - fromEnd)!;
  const after = applyEdits(workspace, await rename(indexed, mention, name, BLIND));
  const added = (file: string) => after.read(`/app/${file}`)!.split("\n").at(-1);
  return {
    actual: Object.keys(marked).map(added),
    expected: Object.values(marked).map((text) =>
      text.replace(/^\+/, "").replaceAll(`‸${mention.text}`, name),
    ),
    read: (file: string) => after.read(`/app/${file}`),
  };
}
