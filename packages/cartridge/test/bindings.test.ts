import { compile } from "@paxc/compiler";
import { describe, expect, test } from "@jest/globals";
import { appWith } from "../../compiler/test/project.ts";
import { cartridgeOf, RUST } from "./project.ts";

const withRust = (more: string) => ({ "src/lib.rs": `${RUST}\n${more}` });

test.each([
  ["<Dot/>", "setters: []"],
  ["<Dot size=1/>", "setters: [still size]"],
  ["<Dot size=@timeline { duration: 9, 0: 1, 9: 2 }/>", "setters: [moving size]"],
])("a release of %s binds %s", (template, setters) => {
  const { app } = cartridgeOf(template, {}, { profile: "release" }).bindings;
  expect(/static DOT_COMPONENT[^]*?(setters: .*),/.exec(app)![1]).toBe(setters);
});

test("a release binds a type's helpers only if an expression calls one", () => {
  const appOf = (template: string) => cartridgeOf(template, {}, { profile: "release" }).bindings.app;
  expect(appOf("<Dot size={ratio}/>")).not.toContain("APP_HELPERS");
  expect(appOf("<Dot size={App::twice(ratio)}/>")).toContain("APP_HELPERS");
});

describe("`deprecated` is allowed", () => {
  const allowedIn = (more: string) => {
    const { app } = cartridgeOf("<Dot/>", withRust(more)).bindings;
    return [...app.matchAll(/#\[allow\(deprecated\)\] static (\w+)/g)].map(([, name]) => name);
  };
  const OLD = "#[pax] #[inlined()] pub struct Old";

  test("nowhere unless something is, since a crate may forbid it", () => {
    expect(allowedIn(`${OLD} {}`)).toEqual([]);
  });

  test.each([
    ["a type", `#[deprecated] ${OLD} {}`],
    ["a field", `${OLD} { #[deprecated(note = "gone")] pub a: Property<f64> }`],
    ["a handler", `${OLD} {} impl Old { #[deprecated] pub fn go(&mut self, _: &NodeContext) {} }`],
    ["a module", `#[deprecated] pub mod a { pub mod b { ${OLD} {} } }`],
  ])("on the table that names %s that is deprecated", (_, rust) => {
    expect(allowedIn(rust)).toEqual(["OLD_COMPONENT"]);
  });
});

describe("a downloaded library's bindings", () => {
  const WIDGETS = {
    "widgets/src/lib.rs": `#[pax] #[inlined()] pub struct Card {} #[cfg(fancy)] #[pax] #[inlined()] pub struct Fancy {}`,
  };

  test.each([
    ["debug", "<Dot/>", true],
    ["release", "<Dot/>", false],
    ["release", "<Card/>", true],
  ] as const)("in a %s build of %s are linked: %s", (profile, template, isLinked) => {
    const files = { ...WIDGETS, ...withRust("use widgets::Card;") };
    const { libraries } = cartridgeOf(template, files, { profile, expressions: "interpreted" }).bindings;
    expect(libraries.some(({ packageName }) => packageName === "paxc-bindings-widgets")).toBe(isLinked);
  });

  test("are made again when the crate's own options change", () => {
    const cache = new Map();
    const remember = (kind, key, compute) => {
      const id = JSON.stringify([kind, key]);
      if (!cache.has(id)) cache.set(id, compute());
      return cache.get(id);
    };
    const { files, graph } = appWith(WIDGETS);
    const sourceUnder = (cfg: string[]) => {
      const crates = { ...graph.crates, widgets: { ...graph.crates["widgets"], cfg } };
      const { cartridge } = compile({ files, graph: { ...graph, crates }, memo: { remember } });
      return cartridge!.bindings.libraries.map(({ source }) => source).join();
    };
    expect(sourceUnder([])).not.toContain("Fancy");
    expect(sourceUnder(["fancy"])).toContain("Fancy");
  });
});
