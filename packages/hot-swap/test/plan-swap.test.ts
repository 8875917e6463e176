import { expect, test } from "@jest/globals";
import { compile } from "@paxc/compiler";
import type { ListPatch } from "../src/patch.ts";
import { planSwap } from "../src/plan-swap.ts";

const primitive = (name: string, fields = "") =>
  `#[pax] #[primitive("pax_std::core::${name}Instance")] pub struct ${name} { ${fields} } pub struct ${name}Instance;`;

const CRATES = {
  "pax-engine/src/lib.rs": "",
  "pax-kit/src/lib.rs": "pub use pax_std::*;",
  "pax-std/src/lib.rs": "pub mod common; pub mod core; pub use common::*; pub use self::core::*;",
  "pax-std/src/common.rs": "#[pax] #[inlined()] pub struct BlankComponent {}",
  "pax-std/src/core.rs": [
    primitive("Dot", "pub size: Property<f64>, pub tone: Property<f64>"),
    ...["Group", "Mask", "ImportSettings"].map((name) => primitive(name)),
  ].join("\n"),
  "src/lib.rs": `use pax_kit::*;
    pax_kit::runnable! { root: App }
    #[pax] #[file("lib.pax")] pub struct App { pub on: Property<bool>, pub n: Property<f64> }
    #[pax] #[file("part.pax")] pub struct Part { pub size: Property<f64> }
    impl App { pub fn go(&mut self, _: &NodeContext) {} }
    impl Part { pub fn go(&mut self, _: &NodeContext) {} }`,
};

type Templates = string | [app: string, part: string];

function manifestOf(templates: Templates, crates = CRATES) {
  const [app, part] = typeof templates === "string" ? [templates, "<Dot/>"] : templates;
  const files = { ...crates, "src/lib.pax": app, "src/part.pax": part };
  const { manifests, diagnostics } = compile({ files, emit: "manifest" });
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return manifests[0]!.manifest;
}

/** A kept element is its old place, then `{what is bound again}` and `[its children]`. A new one is `+`. */
function sketch({ items }: ListPatch): string {
  const sketches = items.map(
    ({ from, rebind, children }) =>
      `${from ?? "+"}${rebind ? `{${rebind}}` : ""}${children ? `[${sketch(children)}]` : ""}`,
  );
  return sketches.join(" ");
}

const MOUNTS = "<Dot/> @settings { @mount: go }";
const styled = (size: number) =>
  `<Dot class="a"/><Dot class="b"/><Dot class={"b"}/> @settings { .a { size: ${size} } }`;
const theme = (size: number): Templates => [
  "<ImportSettings><Part/></ImportSettings><Dot/>",
  `<Group/> @settings { .a { size: ${size} } }`,
];
const timed = (size: number) => `<Dot id=a/> @timeline { duration: 9, #a { size: { 0: 1, 9: ${size} } } }`;

// prettier-ignore
test.each<[string, Templates, Templates, string]>([
  ["comments and spaces", "<Dot size=1/>", "// Note\n\n  <Dot  size=1/>", ""],
  ["a value", "<Dot size=1 tone=1/>", "<Dot size=2 tone=1/>", "App: 0{size}"],
  ["a common property", "<Dot size=1/>", "<Dot size=1 x=5px/>", "App: 0{}"],
  ["a class", "<Dot/>", '<Dot class="a"/>', "App: 0{all}"],
  ["a rule", styled(1), styled(2), "App: 0{size} 1 2{size}"],
  ["an insertion", "<Group><Dot/><Part/></Group>", "<Group><Group/><Dot/><Part/></Group>", "App: 0[+ 0 1]"],
  ["an insertion beside an edit", "<Part size=1 x=0px/>", "<Part/><Part size=2 x=0px/>", "App: + 0{size}"],
  ["a move", "<Dot/><Part/>", "<Part/><Dot/>", "App: 1 0"],
  ["a removal", "<Dot/><Part/>", "<Part/>", "App: 1"],
  ["a nested template", ["<Part/>", "<Dot/>"], ["<Part/>", "<Dot/><Group/>"], "Part: 0 +"],
  ["a value under `if`", "if on { <Dot/> }", "if on { <Dot size=1/> }", "App: 0[0{size}]"],
  ["a branch's length", "<Part/> if on { <Dot/> }", "<Part/> if on { <Dot/><Dot/> }", "App: 0 +"],
  ["a condition", "if on { <Dot/> }", "if !on { <Dot/> }", "App: +"],
  ["a mask's children", "<Mask><Dot/><Dot/></Mask>", "<Mask><Dot/><Group/></Mask>", "App: +"],
  ["a two-way binding", "<Dot/>", "<Dot size=bind:n/>", "App: +"],
  ["a lifecycle handler", "<Dot/>", "<Dot @tick=go/>", "App: +"],
  ["what @mount may have read", ["<Part size=1/>", MOUNTS], ["<Part size=2/>", MOUNTS], "App: +"],
  ["where such a component stands", ["<Part/>", MOUNTS], ["<Part x=5px/>", MOUNTS], "App: 0{}"],
  ["a component's handlers", ["<Dot/><Part/>", "<Dot/>"], ["<Dot/><Part/>", MOUNTS], "App: 0 +"],
  ["a theme", theme(1), theme(2), "App: + 1"],
  ["a timeline", timed(1), timed(2), "App: +"],
  ["the root's handlers", "<Dot/>", MOUNTS, "reload"],
])("%s", (_, before, now, expected) => {
  const patches = planSwap(manifestOf(before), manifestOf(now));
  const sketches = patches?.map((patch) => `${patch.component.split("::").at(-1)}: ${sketch(patch)}`);
  expect(sketches?.join("; ") ?? "reload").toBe(expected);
});

test.each([["<Knot size=1/><Part size=1/>"], ["<Part size=1/><Knot size=1/>"]])(
  "components that hold each other share what either may read at mount: %s",
  (app) => {
    const rust = `${CRATES["src/lib.rs"]}
    #[pax] #[inlined(if size > 5 { <Part/> } <Dot @mount=go/>)] pub struct Knot { pub size: Property<f64> }
    impl Knot { pub fn go(&mut self, _: &NodeContext) {} }`;
    const [before, now] = [app, app.replaceAll("1", "2")].map((text) =>
      manifestOf([text, "if size > 5 { <Knot/> }"], { ...CRATES, "src/lib.rs": rust }),
    );
    expect(planSwap(before, now)!.map(sketch)).toEqual(["+ +"]);
  },
);
