import { describe, expect, test } from "@jest/globals";
import { nameableTypes, Symbols, type PathTarget } from "@paxc/rust";
import { sketch, type CrateSketch } from "./crates.ts";

const lib = (text: string, details: Partial<CrateSketch> = {}): CrateSketch => ({
  files: { "src/lib.rs": text },
  ...details,
});

function open(sketches: Record<string, CrateSketch>) {
  const project = sketch(sketches);
  const symbols = new Symbols(project.graph, project.sources, project.memo);
  const { root, modules } = symbols.crate(project.graph.root);
  const find = (path: string, from = "") =>
    spell(
      symbols.resolvePath(
        modules.find((module) => module.path.join("::") === from)!,
        path.split("::"),
      ),
    );
  return { ...project, symbols, root, modules, find };
}

function spell(target: PathTarget | undefined): string | undefined {
  if (target?.kind === "type") return `${spell(target.module)}::${target.declaration.name}`;
  return target?.kind === "module" ? [target.crate.id, ...target.path].join("::") : target?.path.join("::");
}

describe("modules", () => {
  test("are found in rustc's places", () => {
    const files = {
      "src/lib.rs": `mod a; mod r#type; #[path = "../x/y.rs"] mod p; #[path = "deep"] mod i { mod j; }`,
      "src/a.rs": `mod b; #[path = "beside.rs"] mod c; mod d { #[path = "e2.rs"] mod e; }`,
      "src/a/b/mod.rs": "mod f;",
      "src/a/b/f.rs": "",
      "src/beside.rs": "",
      "src/a/d/e2.rs": "",
      "src/type.rs": "",
      "x/y.rs": `mod z; #[path = "y.rs"] mod again;`,
      "x/z.rs": "",
      "src/deep/j.rs": "",
    };
    const { modules, symbols } = open({ app: { files } });
    expect(new Set(modules.map(({ file }) => file))).toEqual(new Set(Object.keys(files)));
    expect(symbols.diagnostics()).toEqual([]);
  });

  test("a missing file is an error only where rustc must agree", () => {
    const text = "#[cfg(not(from_build_script))] mod maybe;\n#[generate] mod made;\nmod gone;";
    expect(open({ app: lib(text) }).symbols.diagnostics()).toMatchObject([
      { code: "missing-module", line: 3, column: 5, hint: "create `src/gone.rs` or `src/gone/mod.rs`" },
    ]);
  });

  test("an unclosed bracket is placed", () => {
    expect(open({ app: lib("struct A;\nfn f() { if a { }") }).symbols.diagnostics()).toMatchObject([
      { code: "unclosed-rust", line: 2, column: 8 },
    ]);
  });
});

describe("names", () => {
  test("follow re-exports, globs and renamed crates", () => {
    const { find } = open({
      app: lib("extern crate ui as w; mod a { use w::prelude::{*, Card as Tile}; use inner::*; }", {
        dependencies: { ui: "widgets" },
      }),
      widgets: lib(
        `mod cards { pub struct Card; pub mod inner { pub struct Deep; } } pub mod prelude { pub use crate::cards::*; }`,
      ),
    });
    expect(find("Tile", "a")).toBe("widgets::cards::Card");
    expect(find("Deep", "a")).toBe("widgets::cards::inner::Deep");
    expect(find("::ui::prelude::Card")).toBe("widgets::cards::Card");
    expect(find("std::rc::Rc")).toBe("std::rc::Rc");
  });

  test("a glob brings only what is visible, and is shadowed", () => {
    const { find } = open({
      app: lib(`struct Private; use a::*;
        mod a { struct Hidden; pub(super) struct Near; use crate::c::*; pub use crate::d::*; struct Masked; }
        mod b { use super::*; struct Near; } mod c { pub struct C; } mod d { pub struct D; pub struct Masked; }`),
    });
    expect(["Hidden", "C", "Masked"].map((name) => find(name))).toEqual([undefined, undefined, undefined]);
    expect(["Private", "Near", "D"].map((name) => find(name, "b"))).toEqual([
      "app::Private",
      "app::b::Near",
      "app::d::D",
    ]);
  });

  test("a function does not hide a module of its name", () => {
    const { find } = open({
      app: lib("use a::run; use b::*; mod a { pub fn run() {} } mod b { pub mod run { pub struct R; } }"),
    });
    expect(find("run::R")).toBe("app::b::run::R");
  });

  test("cycles end", () => {
    const unknown = Array.from({ length: 30 }, (_, n) => `pub use missing${n}::*;`).join("");
    const { find } = open({
      app: lib(`${unknown} mod a { pub use crate::b::*; pub use crate::b::X; pub use crate::*; }
        mod b { pub use crate::a::*; pub use crate::a::X; pub struct B; }`),
    });
    expect([find("a::B"), find("a::X"), find("a::Nothing")]).toEqual(["app::b::B", undefined, undefined]);
  });

  test("imports of the 2015 edition start at the root", () => {
    const { find } = open({ app: lib("mod a { pub struct A; } mod b { use a::A; }", { edition: "2015" }) });
    expect([find("A", "b"), find("::a::A", "b")]).toEqual(["app::a::A", "app::a::A"]);
  });

  test("aliases expand with their arguments", () => {
    const { symbols, root } = open({
      app: lib("mod a { pub type List<T = u8> = Vec<T>; } struct Todo; type Loop = Loop;"),
    });
    expect(symbols.resolveType(root, "&'a mut a::List<Todo>")).toMatchObject({
      isMutable: true,
      to: {
        target: { path: ["std", "vec", "Vec"] },
        arguments: [{ target: { declaration: { name: "Todo" } } }],
      },
    });
    expect(symbols.resolveType(root, "a::List")).toMatchObject({ arguments: [{ target: { path: ["u8"] } }] });
    expect(symbols.resolveType(root, "Loop")).toMatchObject({ target: { declaration: { kind: "alias" } } });
  });
});

test("a type's methods come from every module", () => {
  const { symbols, root } = open({
    app: lib(`pub struct App; type Same = App; impl Default for App { fn default() -> Self { App } }
      mod a { use super::*; impl Same { pub fn press(&self) {} } }
      mod b { struct App; impl App { fn other() {} } #[helpers] impl crate::App { pub fn twice() {} fn inner() {} } }`),
  });
  const app = root.types.get("App")!;
  expect(
    symbols.methodsOf(app).map(({ module, name, isHelper }) => [module.path[0], name, isHelper]),
  ).toEqual([
    ["a", "press", false],
    ["b", "twice", true],
    ["b", "inner", false],
  ]);
  expect(symbols.traitImplsOf(app).map(({ declaration }) => declaration.trait!.text)).toEqual(["Default"]);
});

test("a type is named by a path that rustc accepts, or by none", () => {
  const { symbols, root } = open({
    app: lib("mod r#type { pub struct A; struct Private; mod deep { pub struct B; } pub use deep::*; }", {
      dependencies: { ui: "widgets" },
    }),
    widgets: lib(
      "mod a { pub struct C; pub struct Unexported; } pub use a::C as D; pub(crate) struct Inner;",
    ),
  });
  expect([...nameableTypes(symbols.resolver({}), root).values()].sort()).toEqual([
    "::ui::D",
    "crate::r#type::A",
    "crate::r#type::B",
  ]);
});

test("a crate is read when a name leads to it, and a downloaded one only once", () => {
  const { find, reads, graph, sources, memo, texts } = open({
    app: lib("use ui::Card; use big::Thing;", { dependencies: { ui: "ui", big: "big" } }),
    ui: { files: { "src/lib.rs": "mod a; pub use a::*;", "src/a.rs": "pub struct Card;" }, checksum: "1" },
    big: lib("pub struct Thing;"),
  });
  expect(find("Card")).toBe("ui::a::Card");
  expect(reads.splice(0)).toEqual(["src/lib.rs", "ui/src/lib.rs", "ui/src/a.rs"]);

  texts.set("src/lib.rs", "use ui::Card as Tile;");
  const again = new Symbols(graph, sources, memo);
  expect(spell(again.resolvePath(again.crate("app").root, ["Tile"]))).toBe("ui::a::Card");
  expect(reads).toEqual(["src/lib.rs"]);
});

test.each([
  ["the user's", {}],
  ["a downloaded", { checksum: "1" }],
])("%s crate's own options hold for it alone, and a change to them is seen", (_, origin) => {
  const text = `#[cfg(fancy)] pub struct Fancy; #[cfg(mode = "a b")] pub struct Mode; #[cfg(not(fancy))] pub struct Plain;`;
  const { graph, sources, memo } = sketch({ app: lib(text), ui: lib(text, origin) });
  const typesOf = (id: string, cfg: string[]) => {
    const crates = { ...graph.crates, ui: { ...graph.crates["ui"]!, cfg } };
    return [...new Symbols({ ...graph, crates }, sources, memo).crate(id).root.types.keys()];
  };
  expect(typesOf("ui", [])).toEqual(["Plain"]);
  expect(typesOf("ui", ["fancy", 'mode="a b"'])).toEqual(["Fancy", "Mode"]);
  expect(typesOf("app", ["fancy"])).toEqual(["Plain"]);
});
