import { checkPreviews, checkTypes, checkUnused, compile, type Files } from "@paxc/compiler";
import { applyEdits, applyPolicy } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { downloading } from "../../compiler/test/project.ts";
import { baseFiles, diagnosticsWith } from "./stand-in.ts";

const DOMAIN = "pub struct Issue; pub type Id = u32; mod inner { pub enum State {} } pub use inner::State;";

/** With a crate `domain` that does not depend on Pax. */
function faultsOf(rust: string) {
  const project = downloading({
    ...baseFiles,
    "src/lib.rs": `use pax_kit::*;\n${rust}`,
    "domain/src/lib.rs": DOMAIN,
  });
  const { crates } = project.graph;
  const input = {
    ...project,
    graph: { ...project.graph, crates: { ...crates, domain: { ...crates["domain"], dependencies: {} } } },
  };
  return checkTypes(input, compile({ ...input, emit: "manifest" }));
}

const field = (type: string) => `#[pax] pub struct Row { pub a: ${type} }`;

test.each([
  [field("Property<domain::Issue>"), /`Issue` cannot be in a property.*`domain` does not use Pax/],
  [`use domain::State; ${field("Vec<State>")}`, /`State` cannot be a field/],
  [`#[derive(Clone)] pub struct Plain; ${field("Property<Option<Plain>>")}`, /not marked `#\[pax\]`/],
  [field("Property<Vec<f32>>"), /`f32` cannot be in a property/],
  [`use std::collections::HashMap; ${field("Property<HashMap<u8, u8>>")}`, /`HashMap`/],
  [`type Pair = (u8, u8); ${field("Property<Pair>")}`, /a tuple/],
  ["#[pax] pub enum Key { #[default] None, Letter(char) }", /`char`/],
])("%s has one error", (rust, message) => {
  expect(faultsOf(rust)).toMatchObject([
    { code: "unsupported-property-type", message: expect.stringMatching(message) },
  ]);
});

test.each([
  ["#[pax] pub enum Mood { Calm }", "missing-default-variant"],
  ["#[pax] #[derive(PartialEq, Clone)] pub struct Row {}", "repeated-derive"],
])("%s is refused as %s", (rust, code) => {
  expect(faultsOf(rust)).toMatchObject([{ code, severity: "error" }]);
});

test.each([
  field("Property<domain::Id>"),
  field("Property<Vec<Option<Color>>>"),
  field("Property<Unknown>"),
  field("f32"),
  field("(u8, u8)"),
  "#[pax] pub struct Row { #[pax(rust)] pub a: domain::Issue }",
  `pub struct Plain; impl ToPaxValue for Plain {} ${field("Property<Plain>")}`,
  `#[derive(Magic)] pub struct Plain; ${field("Property<Plain>")}`,
  `pub struct Plain; convert!(Plain); ${field("Property<Plain>")}`,
  "#[pax] #[custom(Default, Clone)] #[derive(Clone)] pub enum Mood { Calm }",
])("%s may well build", (rust) => {
  expect(faultsOf(rust)).toEqual([]);
});

test.each([
  [field("Property<Vec<f32>>"), field("Property<Vec<f64>>")],
  ["#[pax] pub enum Mood { A(u8), B }", "#[pax] pub enum Mood { A(u8), #[default] B }"],
  ["#[pax] #[derive(Clone, Eq)] pub struct Row {}", "#[pax] #[derive(Eq)] pub struct Row {}"],
])("%s has a fix", (rust, fixed) => {
  const file = { path: "src/lib.rs", text: `\n${rust}` };
  expect(applyEdits(file, faultsOf(rust)[0]!.fixes![0]!.edits)).toBe(`\n${fixed}`);
});

const THEME = "#[pax] #[inlined(@settings { .heading { x: 1px } })] pub struct Theme {}";

function warningsOf(files: Files): string[] {
  const input = downloading({ ...baseFiles, ...files });
  const compiled = compile({ ...input, emit: "manifest" });
  return [...compiled.diagnostics, ...checkUnused(input, compiled), ...checkPreviews(input, compiled)].map(
    ({ file, code }) => `${file} ${code}`,
  );
}

test("an app's theme is reported unless a preview imports it, and the wrapper's styles reach previews", () => {
  const app = { "src/lib.rs": baseFiles["src/lib.rs"] + THEME };
  expect(warningsOf(app)).toEqual(["src/lib.rs unimported-theme"]);
  expect(
    warningsOf({
      ...app,
      "previews/_wrapper.pax":
        "<ImportSettings><Theme/></ImportSettings> slot() @settings { .own { x: 1px } }",
      "previews/a.pax": '<Text class="heading"/><Text class="own"/>',
      "previews/b.pax": '<Text class="absent"/>',
    }),
  ).toEqual(["previews/b.pax unstyled-class"]);
});

test("a library leaves themes, classes and routes to its users", () => {
  const card = '<Text class="a"/><Link url="/b"/><Router><Route path="/"><Group/></Route></Router>';
  expect(
    warningsOf({ "src/lib.rs": `use pax_kit::*; ${THEME} #[pax] #[inlined(${card})] pub struct Card {}` }),
  ).toEqual([]);
});

test("a link to a server's path or to a public folder needs no route", () => {
  const links = ["/api/a", "/docs", "/other"].map((url) => `<Link url="${url}"/>\n`).join("");
  const found = diagnosticsWith({
    "Cargo.toml": '[package.metadata.pax.web]\nserver_owned_prefixes = [\n  "/auth", "/api/",\n]',
    "public/docs/index.html": "",
    "src/lib.pax": `${links}<Router><Route path="/"><Group/></Route></Router>`,
  });
  expect(found).toMatchObject([{ code: "unmatched-link", line: 3 }]);
});

test("a new warning is denied only from its edition", () => {
  const found = diagnosticsWith({ "src/lib.pax": '<Text text="{title}"/>' });
  const severityUnder = (checks: number) => applyPolicy(found, { denyWarnings: true, checks })[0]!.severity;
  expect([severityUnder(1), severityUnder(2)]).toEqual(["warning", "error"]);
});
