import { describe, expect, test } from "@jest/globals";
import { EXPECTED_ENGINE, SUPPORTED_SERIES } from "@paxc/pax";
import { cartridgeFrom, compile, formatDiagnostic, parse, print } from "../src/index.ts";
import { APP, appWith, compileApp } from "./project.ts";

const cartridgeOf = (...input: Parameters<typeof compileApp>) => {
  const { cartridge, diagnostics } = compileApp(...input);
  expect(diagnostics).toEqual([]);
  return cartridge!;
};
const rust = (edit: (text: string) => string) => ({ "src/lib.rs": edit(APP["src/lib.rs"]) });

describe("the library", () => {
  test("takes sources in memory, and gives a manifest and a cartridge", () => {
    const { manifests, cartridge } = compileApp();
    expect(manifests.map(({ name }) => name)).toEqual(["crate::App"]);
    expect(manifests[0]!.manifest.main_component_type_id._type_id).toBe("crate::App");
    expect(cartridge!.entries).toEqual([{ name: "crate::App", program: "program.bin" }]);
    expect(Buffer.from(cartridge!.programs["program.bin"]!).includes("count")).toBe(true);
  });

  test("emits nothing while errors remain", () => {
    const { diagnostics, manifests, cartridge } = compileApp({ "src/lib.pax": "<Dott/>" });
    expect([manifests, cartridge]).toEqual([[], undefined]);
    expect(formatDiagnostic(diagnostics[0]!)).toMatch(/Dott[^]*src\/lib.pax:1:2/);
  });

  test("gives the same cartridge from manifests as from templates", () => {
    const { manifests, cartridge } = compileApp();
    const input = appWith({ "src/lib.pax": "<not a template" });
    expect(cartridgeFrom({ ...input, manifests }).cartridge).toEqual(cartridge);
  });

  test("reports a project with no sources", () => {
    expect(compile({ files: {} }).diagnostics.map(({ severity }) => severity)).toContain("error");
  });

  test("compiles for a supported engine, and refuses any other", () => {
    expect(cartridgeOf({}, { engine: EXPECTED_ENGINE })).toEqual(cartridgeOf());
    const message = `\`engine\` is "9.9", but paxc compiles only for Pax "${SUPPORTED_SERIES}".`;
    expect(() => compileApp({}, { engine: "9.9" })).toThrow(message);
    expect(() => cartridgeFrom({ ...appWith(), manifests: [], engine: "9.9" })).toThrow(message);
  });

  test("parses and prints", () => {
    expect(print(parse("<Dot   size=1/>").tree).trim()).toMatch(/^<Dot size=1 ?\/>$/);
  });
});

describe("debug bindings", () => {
  test("name every component and handler of the app", () => {
    expect(cartridgeOf().bindings.app).toMatchSnapshot();
  });

  test("bind a downloaded library whole, in a crate of its own", () => {
    expect(cartridgeOf().bindings.libraries.map(({ source }) => source)).toMatchSnapshot();
  });

  test.each([
    ["a value", "<Dot size=2/>"],
    ["another built-in component", "<Ring/>"],
    ["another of the app's components", "<Spare/>"],
    ["another handler", "<Dot/> @settings { @tick: reset }"],
    ["thousands of elements", "<Dot size={count}/>".repeat(5000)],
  ])("stay the same when a template takes %s", (_, template) => {
    const [before, after] = [cartridgeOf(), cartridgeOf({ "src/lib.pax": template })];
    expect(after.bindings).toEqual(before.bindings);
    expect(after.programs).not.toEqual(before.programs);
  });

  test("stay the same when code moves or a body changes", () => {
    const moved = rust((text) => `\n\n${text.replace("{ 0 }", "{ 1 }")}`);
    expect(cartridgeOf(moved).bindings).toEqual(cartridgeOf().bindings);
  });

  test("keep types of one name apart", () => {
    const namesakes = rust((text) => `${text}\npub mod a { #[pax] #[inlined()] pub struct Spare {} }`);
    const { app } = cartridgeOf(namesakes).bindings;
    expect(app).toContain("static SPARE_COMPONENT: crate::Spare");
    expect(app).toContain("static SPARE_COMPONENT_2: crate::a::Spare");
  });

  test("leave out what the root's module cannot touch", () => {
    const hidden = `pub mod a {
      #[pax] #[inlined()] struct Hidden {}
      #[pax] #[inlined()] pub struct Shy { secret: Property<f64>, pub(super) open: Property<f64> }
      impl Shy { fn closed(&mut self, _: &NodeContext) {} }
    }`;
    const { app } = cartridgeOf(rust((text) => text + hidden)).bindings;
    expect(app).toContain("properties: [open]");
    expect(app).not.toMatch(/Hidden|secret|closed/);
  });
});

test("release bindings name only what the program reaches, a library's components too", () => {
  const release = cartridgeOf({}, { profile: "release" }).bindings;
  expect(release.app).toMatchSnapshot();
  expect(release.libraries).toEqual([]);
});

test("several roots have a program each, and the first declaration includes the bindings", () => {
  const { bindings, entries } = cartridgeOf(
    rust((text) => `${text}\npax_kit::runnable! { root: crate::Spare }`),
  );
  expect(entries.map(({ program }) => program)).toEqual(["program-1.bin", "program-2.bin"]);
  expect(bindings.app).toMatch(/^\/\/ Included at src\/lib.rs:2:28\n/);
  expect(bindings.app).toContain('"crate::Spare" => crate::__paxc_create_root_10_35');
});
