import { expect, test } from "@jest/globals";
import { RecentMemo } from "@paxc/build";
import { compile } from "@paxc/compiler";
import { noMemo } from "@paxc/rust";
import fc from "fast-check";
import { downloading } from "../../compiler/test/project.ts";
import { LIBRARIES } from "./stand-in.ts";

const RUST = `use pax_kit::*;
pax_kit::runnable! { root: App }
#[pax] #[file("app.pax")] pub struct App { pub rows: Property<Vec<String>>, pub sizes: Property<Vec<f64>>, pub all: Property<All> }
#[pax] pub struct All { pub panel: Panel, pub leaf: Leaf, pub theme: Theme }
#[pax] #[file("panel.pax")] pub struct Panel { pub title: Property<String> }
#[pax] #[file("leaf.pax")] pub struct Leaf {}
#[pax] #[file("theme.pax")] pub struct Twin {}
#[pax] #[file("theme.pax")] pub struct Theme {}
#[pax] pub enum Tone { Loud, Soft }
#[pax] #[inlined(<Group/>)] pub struct Toned { pub tone: Property<Tone> }`;

/** Each line depends on another template, or changes what another may rely on. */
const LINES: Record<string, string[]> = {
  "src/app.pax": [
    ...["<Panel/>", "<Panel><Text/></Panel>", "<Leaf/>", "<Twin/>", "<Toned/>", "<Nothing/>", "<Text", ""],
    ...["for item in rows { <Panel/> }", "for item in sizes { <Panel/> }", "for item in sizes { <Leaf/> }"],
    '<ImportSettings><Theme/></ImportSettings><Text class="note"/>',
    ...[
      "<ImportSettings><Theme/></ImportSettings>",
      '<Text class="note"/>',
      '<Checkbox class="note"/>',
      "<Theme/>",
    ],
    '<Router><Route path="/:id"><Panel/></Route></Router>',
  ],
  "src/panel.pax": [
    ...["<Leaf/>", "slot()", "<Checkbox checked={item}/>", "<Text text={title}/>", "<Group", ""],
    ...["for item in rows { <Leaf/> }", "<Text text={route.params.name}/>", "<Leaf><Text/></Leaf>"],
  ],
  "src/leaf.pax": [
    ...[
      "<Checkbox checked={item}/>",
      "<Checkbox checked={title}/>",
      "<Text text={Tone::Lod}/>",
      "slot()",
      "<Panel/>",
    ],
    ...['<NativeImage url="assets/a.png"/>', "<Text text={Tone::Loud}/>", ""],
  ],
  "src/theme.pax": [
    "<Group/>",
    "@settings { .note { checked: true } }",
    "@settings { .note { text: {item} } }",
  ],
  "assets/a.png": [""],
};

const BECOMING_A_THEME: [string, string[]][] = [
  ["src/theme.pax", ["@settings { .note { checked: true } }"]],
  ["src/app.pax", ["<Theme/><ImportSettings/><Text/>"]],
  ["src/app.pax", ['<ImportSettings><Theme/></ImportSettings><Text class="note"/>']],
];

const edit = fc.oneof(
  ...Object.entries(LINES).map(([path, lines]) =>
    fc.tuple(fc.constant(path), fc.array(fc.constantFrom(...lines), { maxLength: 3 })),
  ),
);

test("after each of 300 edits, a compiler that keeps its work says and writes what a new one does", () => {
  const files: Record<string, string> = { ...LIBRARIES, "src/lib.rs": RUST };
  for (const path of Object.keys(LINES)) files[path] = "";
  const { graph } = downloading(files);
  const recent = new RecentMemo();
  const codes = new Set<string>();
  for (const [path, lines] of [
    ...BECOMING_A_THEME,
    ...fc.sample(edit, { seed: 5, numRuns: 300, unbiased: true }),
  ]) {
    files[path] = lines.join("\n");
    if (path.endsWith(".png") && lines.length % 2 === 0) delete files[path];
    const [kept, fresh] = [recent.over(noMemo), noMemo].map((memo) => {
      const { diagnostics, cartridge } = compile({ files: { ...files }, graph, memo });
      return { diagnostics, programs: cartridge?.programs };
    });
    expect(kept).toEqual(fresh);
    for (const { code } of fresh!.diagnostics) codes.add(code);
  }
  expect([...codes]).toEqual(expect.arrayContaining(["unused-children", "missing-asset", "component-cycle"]));
});
