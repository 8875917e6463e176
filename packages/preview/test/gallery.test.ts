import { RecentMemo } from "@paxc/build";
import { checkPreviews, compile, projectOf } from "@paxc/compiler";
import { encodeProgram } from "@paxc/pax/program";
import { expect, test } from "@jest/globals";
import { appWith } from "../../compiler/test/project.ts";
import { compileGallery, type Entry } from "../src/index.ts";
import { stage, type Templates } from "../src/templates.ts";

const LIBRARY = {
  "src/lib.rs": `use pax_kit::*;
pub mod open { #[pax] #[file("knob.pax")] pub struct Knob { pub turn: Property<f64>, pub title: Property<String> } }
mod closed {
    #[pax] #[inlined(<Dot/>)] pub struct Hidden {}
    #[pax] #[inlined(<Knob/>)] pub struct Panel {}
}
pub use closed::Panel;
pub use pax_kit::*;
pub use pax_kit::Ring;
impl open::Knob { pub fn turn(&mut self, ctx: &NodeContext) { ctx.dispatch_event("turned"); } }`,
  "src/knob.pax": "<Dot size={turn}/>",
};

function gallery(files: Record<string, string> = {}, base: Record<string, string> = LIBRARY) {
  const compiled = compileGallery(projectOf(appWith({ ...base, ...files })));
  const programs = compiled.cartridge?.programs ?? {};
  const entries: Entry[] = JSON.parse(compiled.cartridge?.gallery!.catalogue ?? "[]");
  const templates: Templates = JSON.parse(new TextDecoder().decode(Object.values(programs)[0]) || "null");
  const broken = entries.filter(({ errors }) => errors.length > 0).map(({ name }) => name);
  return { ...compiled, entries, templates, broken, names: entries.map(({ name }) => name) };
}

test("a library shows what other crates can name, but not all of a glob of another crate", () => {
  expect(gallery().names).toEqual(["Knob", "Panel", "Ring"]);
});

test("an app shows its `pub` components", () => {
  expect(gallery({}, {}).names).toEqual(["App", "Spare"]);
});

test("a preview keeps its name, and a component of that name goes by its path", () => {
  const { entries } = gallery({
    "previews/Knob.pax": "// One.\n// Two.\n<Knob/>",
    "previews/a b/é.pax": "<Dot/>",
    "previews/.#lock.pax": "<",
  });
  expect(entries.map(({ name }) => name)).toEqual(["Knob", "Panel", "Ring", "a b/é", "crate::open::Knob"]);
  expect(entries[0]).toMatchObject({ kind: "example", docs: "One.\nTwo.", uses: ["crate::open::Knob"] });
});

test("a component's own template is no preview, wherever it lies", () => {
  const rust = LIBRARY["src/lib.rs"].replace("knob.pax", "previews/knob.pax");
  expect(gallery({ "src/lib.rs": rust, "previews/knob.pax": "<Dot size={turn}/>" }).names).toEqual(
    gallery().names,
  );
});

test("no preview, wrapper or mistake in one changes the bindings", () => {
  const { bindings } = gallery().cartridge!;
  for (const text of ["<Knob turn=1/><Dot/><Hidden/>", "<Knbo/>", "slot()"])
    expect(gallery({ "previews/x.pax": text, "previews/_wrapper.pax": text }).cartridge!.bindings).toEqual(
      bindings,
    );
});

test.each([
  ["a preview", { "previews/good.pax": "<Ring/>", "previews/bad.pax": "<Knob" }, ["bad"]],
  ["a handler in a preview", { "previews/bad.pax": "<Knob @click=self.go/>" }, ["bad"]],
  [
    "a component",
    { "src/knob.pax": "<Dto/>", "previews/a.pax": "<Panel/>", "previews/b.pax": "<Ring/>" },
    ["Knob", "Panel", "a"],
  ],
  ["an inlined template", { "src/lib.rs": LIBRARY["src/lib.rs"].replace("<Knob/>", "<Knbo/>") }, ["Panel"]],
  ["the wrapper", { "previews/_wrapper.pax": "<Dto/>" }, ["Knob", "Panel", "Ring"]],
])("an error in %s spoils only the entries that show it", (_, files, expected) => {
  const { broken, faults, templates, names } = gallery(files);
  expect([broken, faults.length > 0]).toEqual([expected, true]);
  expect(templates.frames.map(({ name }) => name)).toEqual(names.filter((name) => !expected.includes(name)));
});

test("an error in the Rust leaves no gallery", () => {
  const { cartridge, diagnostics } = gallery({ "src/lib.rs": `${LIBRARY["src/lib.rs"]} mod missing;` });
  expect([cartridge, diagnostics[0]?.severity]).toEqual([undefined, "error"]);
});

test("a frame's program has only the templates that it reaches, its values, and its events bound", () => {
  const { templates } = gallery({ "previews/other.pax": "<Panel/>" });
  const frame = templates.frames.find(({ name }) => name === "Knob")!;
  const { manifest, faults } = stage(templates, frame, { title: "Hot", turn: "fast", unknown: "1" });
  const withTemplates = Object.values(manifest.components).filter(({ template }) => template);
  expect(withTemplates.map(({ type_id }) => type_id._type_id).sort()).toEqual([
    "crate::open::Knob",
    "pax_std::common::BlankComponent",
    "paxc::Preview",
    "paxc::Preview<#Knob>",
  ]);
  expect(faults).toEqual({ turn: "expected a number" });
  const program = Buffer.from(encodeProgram(manifest)).toString("latin1");
  expect(["Hot", "Title", "sent_turned"].map((text) => program.includes(text))).toEqual([true, false, true]);
});

test("a check hears of previews' mistakes, and a build does not", () => {
  const app = appWith({ "previews/x.pax": "<Spare/><Dot sise=1/>" });
  const compiled = compile(app);
  expect(compiled.diagnostics).toEqual([]);
  expect(checkPreviews(app, compiled)).toMatchObject([{ code: "unknown-property", file: "previews/x.pax" }]);
});

test("the wrapper's rules are for the previews, and reach them", () => {
  const { diagnostics, templates } = gallery({
    "previews/_wrapper.pax": "slot() @settings { #big { size: 9 } }",
    "previews/x.pax": "<Dot id=big/>",
  });
  const preview = Object.values(templates.manifest.components).find(({ type_id }) =>
    type_id._type_id.includes("x.pax"),
  )!;
  expect([diagnostics, JSON.stringify(preview.settings)]).toEqual([[], expect.stringContaining("#big")]);
});

test("after each of a series of edits, a gallery is what a first compilation gives", () => {
  const memo = new RecentMemo();
  const edits: Record<string, string>[] = [
    { "previews/a.pax": "<Knob/>" },
    { "previews/a.pax": "// Now with a note.\n<Panel/>" },
    { "previews/b.pax": "<Dot/>" },
    // The component `Panel` then goes by its path, also among what `a` uses.
    { "previews/Panel.pax": "<Dot/>" },
    { "src/knob.pax": "<Knbo/>" },
    { "src/knob.pax": "<Ring/>" },
    { "previews/_wrapper.pax": "slot(0)" },
  ];
  const states = edits.map((_, at) => Object.assign({}, ...edits.slice(0, at + 1)));
  // Going back removes the files again.
  for (const files of [...states, ...states.toReversed()]) {
    const project = projectOf(appWith({ ...LIBRARY, ...files }));
    const kept = compileGallery({ ...project, memo: memo.over(project.memo) }).cartridge!;
    const fresh = gallery(files).cartridge!;
    expect(kept.gallery).toEqual(fresh.gallery);
    expect(kept.programs).toEqual(fresh.programs);
  }
});
