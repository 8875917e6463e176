import { describe, expect, test } from "@jest/globals";
import { analyse, type Analysis, declarationsOf } from "@paxc/analysis";
import { sketch, type CrateSketch } from "../../rust/test/crates.ts";

const KIT = { pax_kit: "pax-kit" };

function project(files: Record<string, string> | string, libraries: Record<string, CrateSketch> = {}) {
  const dependencies = { ...KIT, ...Object.fromEntries(Object.keys(libraries).map((name) => [name, name])) };
  const downloaded = (text: string, dependencies = {}) => ({
    files: { "src/lib.rs": text },
    dependencies,
    checksum: text,
  });
  return sketch({
    app: { files: typeof files === "string" ? { "src/lib.rs": files } : files, dependencies },
    ...libraries,
    "pax-kit": downloaded("pub use pax_engine::*; pub use pax_std::*;", {
      pax_engine: "pax-engine",
      pax_std: "pax-std",
    }),
    "pax-engine": downloaded("pub struct Property<T>(T);"),
    "pax-std": downloaded(
      `#[pax] #[primitive("GroupInstance")] pub struct Group {} #[pax] #[inlined(<Group/>)] pub struct BlankComponent {}`,
      { pax_engine: "pax-engine" },
    ),
  });
}

const app = (template: string, fields = "", rest = "") =>
  `use pax_kit::*; runnable! { root: App } #[pax] #[inlined(${template})] pub struct App { ${fields} } ${rest}`;

function manifestOf({ manifests, diagnostics }: Analysis) {
  expect(diagnostics).toEqual([]);
  return [...manifests.values()][0]!;
}

describe("faults", () => {
  // `§` marks where the fault is.
  test.each([
    ["unknown-component", app("<§Grop/>"), "did you mean `Group`?"],
    ["unknown-component", app("<§Plain/>", "", "struct Plain;"), "#[pax]"],
    [
      "ambiguous-component",
      app("<§A/>", "", "mod a { #[pax] struct A {} } mod b { #[pax] struct A {} }"),
      "use crate::a::A;",
    ],
    ["missing-template", `#[pax] #[main] #[file(§"app.pax")] struct A {}`, "src/app.pax"],
    ["invalid-attribute", `#[pax] #[main] #[file(§app.pax)] struct A {}`, '#[file("'],
    ["invalid-attribute", `#[pax] #[inlined()] #[§svg("a.svg")] struct A {}`, "keep one"],
    ["invalid-attribute", `#[pax] #[route_branch(§modle = true)] struct A {}`, "modal"],
    ["invalid-attribute", `#[pax] #[§init(start)] struct A {}`, "init: start"],
    ["invalid-root", "runnable! { §rot: App }", "`root`"],
    ["invalid-root", "§runnable! {}", "root: crate::App"],
    ["invalid-root", "runnable! { root: §A } mod ui { #[pax] #[inlined()] pub struct A {} }", "crate::ui::A"],
    ["invalid-root", "runnable! { root: §A } struct A;", "#[pax]"],
    ["invalid-root", "runnable! { root: §A } #[pax] struct A {}", "#[file"],
    ["invalid-root", app("", "", "#[pax] #[§main] #[inlined()] struct B {}"), "remove `#[main]`"],
    ["invalid-root", app("", "", "runnable! { root: App, init: §start }"), "src/lib.rs:1"],
    ["missing-module", app("<Card/>", "", "mod §card;"), "src/card.rs"],
  ])("%s in %s", (code, marked, hint) => {
    const { diagnostics, manifests } = analyse(project(marked.replace("§", "")));
    expect(diagnostics).toMatchObject([
      { code, file: "src/lib.rs", column: marked.indexOf("§") + 1, hint: expect.stringContaining(hint) },
    ]);
    expect(manifests.size).toBe(0);
  });

  test("a template's path that starts from its Rust file is corrected", () => {
    const files = {
      "src/lib.rs": "mod ui;",
      "src/ui/mod.rs": `#[pax] #[file("a.pax")] struct A {}`,
      "src/ui/a.pax": "",
    };
    expect(analyse(project(files)).diagnostics).toMatchObject([
      { hint: expect.stringContaining("write `ui/a.pax`") },
    ]);
  });
});

test("types that Pax cannot describe do not stop a manifest", () => {
  const fields =
    "a: Property<Todos>, b: (u8, Box<Todo>), c: Plain, d: [f32; 2], e: Property<Tint>, #[pax(rust)] f: Secret";
  const rest =
    "type Todos = Vec<Todo>; #[pax] struct Todo {} struct Plain; use pax_kit::api::Color as Tint; #[pax] struct Secret {}";
  const types = Object.values(manifestOf(analyse(project(app("<Group/>", fields, rest)))).type_table);
  const { property_definitions } = types.find(({ type_id }) => type_id._type_id === "crate::App")!;
  expect(property_definitions.map(({ type_id }) => type_id._type_id)).toEqual([
    "std::vec::Vec<crate::Todo>",
    "(u8,std::boxed::Box<crate::Todo>)",
    "crate::Plain",
    "[f32]",
    "pax_engine::api::Color",
  ]);
  expect(types.map(({ type_id }) => type_id._type_id)).not.toContain("crate::Secret");
});

test("each root has a manifest in which it alone is the main component", () => {
  const other =
    "mod b { runnable! { root: super::Admin, init: start } } runnable! { root: crate::App } #[pax] #[inlined(<App/>)] struct Admin {}";
  const { roots, manifests } = analyse(project(app("<Group/>", "", other)));
  expect(roots).toMatchObject([
    { entry: "crate::Admin", module: { path: ["b"] }, initializer: { text: "start" } },
    { entry: "crate::App", initializer: undefined },
  ]);
  for (const [entry, { components }] of manifests) {
    const mains = Object.values(components).filter((component) => component.is_main_component);
    expect(mains.map(({ type_id }) => type_id._type_id)).toEqual([entry]);
  }
  expect(manifests.size).toBe(2);
});

test("a long ring of components is followed to its end", () => {
  const count = 4000;
  const ring = Array.from(
    { length: count },
    (_, n) =>
      `pub use m${n}::*; mod m${n} { use crate::*; #[pax] #[inlined(<C${(n + 1) % count}/>)] pub struct C${n} {} }`,
  );
  const { components } = manifestOf(analyse(project(app("<C0/>", "", ring.join("\n")))));
  expect(Object.keys(components)).toHaveLength(count + 3);
});

test("after a template is edited, only that template is parsed, and no downloaded file is read", () => {
  const input = project({
    "src/lib.rs": `use pax_kit::*; #[pax] #[main] #[file("a.pax")] struct A {}`,
    "src/a.pax": "<Group/>",
  });
  const before = manifestOf(analyse(input));
  expect(input.reads.splice(0)).not.toContain("pax-engine/src/lib.rs");
  input.memo.computed.length = 0;
  input.texts.set("src/a.pax", "<Group/><Group/>");
  expect(manifestOf(analyse(input))).not.toEqual(before);
  expect(input.memo.computed).toEqual(["template"]);
  expect(input.reads).toEqual(["src/lib.rs", "a.pax", "src/a.pax"]);
});

test("declarations cover every type of every library, and read no template", () => {
  const text = `use pax_kit::*; mod a { #[pax] #[custom(Default)] #[has_helpers] #[file("gone.pax")]
    pub struct Card { pub r#type: Property<Mood>, all: Vec<Mood>, #[pax(rust)] raw: *const u8 } #[pax] enum Mood { Calm } }
    pub use a::Card; impl Card { pub fn press(&self) {} }`;
  const input = project(app("<Group/>"), {
    ui: { files: { "src/lib.rs": text }, dependencies: KIT },
    plain: { files: {} },
  });
  const { types, diagnostics } = declarationsOf(input);
  expect(types.libraries().map(({ id }) => id)).toEqual(["pax-std", "ui"]);
  const [card, mood] = types.inCrate("ui");
  expect(card).toMatchObject({
    typeId: { _type_id: "ui::Card" },
    modulePath: "ui::a",
    custom: ["Default"],
    hasHelpers: true,
  });
  expect(card!.methods.map(({ name }) => name)).toEqual(["press"]);
  expect(
    card!.fields.map((field) => [
      field.name,
      field.isPropertyWrapped,
      field.isRustOnly,
      field.paxType?.name,
      field.mentions.length,
    ]),
  ).toEqual([
    ["r#type", true, false, "Mood", 1],
    ["all", false, false, undefined, 1],
    ["raw", false, true, undefined, 0],
  ]);
  expect([types.rustPath(card!, "app"), types.rustPath(card!, "ui"), types.rustPath(mood!, "ui")]).toEqual([
    "::ui::Card",
    "crate::a::Card",
    undefined,
  ]);
  expect(diagnostics).toEqual([]);
  expect(input.reads.filter((path) => !path.endsWith(".rs") || path.startsWith("plain"))).toEqual([]);
});
