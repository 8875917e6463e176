import { expect, test } from "@jest/globals";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pixelDifference } from "../../conformance/frames.ts";
import { paxc, paxcOk, repository } from "../support/paxc.ts";
import { scratchProject, type ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, lockFile, useBrowser } from "../web/support.ts";

const browser = useBrowser();
const COMPILED = ["--expressions", "compiled"];
const project = scratchProject(
  { "Cargo.toml": cargoToml("cascade"), ...lockFile },
  { base: join(repository, "e2e/expressions/cascade") },
);

async function open({ directory, path }: ScratchProject, how: string) {
  await paxcOk(["build", directory, "--expressions", how, "--out", path(how)]);
  const app = await browser.app(await browser.serve(path(how)), { fixedClock: true });
  await app.step(3);
  return app;
}

test(
  "classes, conditions, $base, themes, timelines and layers look the same compiled as interpreted",
  async () => {
    const apps = [await open(project, "interpreted"), await open(project, "compiled")];
    const seen = new Set<string>();
    for (let click = 0; click < 10; click++) {
      const [texts, pictures]: [string[][], Buffer[]] = [[], []];
      for (const app of apps) {
        if (click % 2 === 1) await app.page.mouse.click(800, 500);
        await app.step(4);
        texts.push(await app.texts());
        pictures.push(await app.page.screenshot());
      }
      expect(texts[1]).toEqual(texts[0]);
      expect(pixelDifference(pictures[1]!, pictures[0]!).count).toBe(0);
      for (const text of texts[1]!) seen.add(text);
    }
    expect([...seen]).toEqual(
      expect.arrayContaining([
        ...["class 2 inline", "ruled 0.50 and late 2", "bound 30", "inherited 0.75 b"],
        ...["first", "middle", "last", "c0", "half 0", "half 1"],
      ]),
    );
    expect(apps[1]!.errors).toEqual([]);
    const interpreted = apps[1]!.warnings.flatMap(
      (warning) => /(\S+): a value has an unexpected type/.exec(warning)?.[1] ?? [],
    );
    const line =
      project
        .read("src/lib.pax")
        .split("\n")
        .findIndex((text) => text.includes(".hidden {")) + 1;
    expect(interpreted).toEqual([expect.stringContaining(`src/lib.pax:${line}`)]);
  },
  BUILD_TIMEOUT_MS,
);

test("a panic names the template's line, and moving that line runs no cargo", async () => {
  await open(project, "compiled");
  project.write({ "src/lib.pax": (text) => `\n${text.replace('"quotient "', '"ratio "')}` });
  const { stderr } = await paxcOk(["build", project.directory, ...COMPILED, "-v"]);
  expect(stderr).toContain("Fresh cargo");

  const app = await open(project, "compiled");
  expect(await app.texts()).toContain("ratio 3");
  await app.page.mouse.click(910, 710);
  await app.step(2);
  expect(app.errors.join("\n")).toMatch(
    /divide by zero[^]*the panic was in the expression at src\/lib.pax:3\b/,
  );
});

test("`paxc cartridge -v` says why an expression stays interpreted", async () => {
  const other = scratchProject({ "src/lib.pax": "for n in 0..3 key n {\n<Group x={(n * 2)px}/>\n}" });
  const { stdout, stderr } = await paxcOk(["cartridge", other.directory, "--release", "-v"]);
  expect(stderr).toMatch(/src\/lib.pax:1: `n` is interpreted: it only reads a value/);
  expect(readFileSync(join(stdout, "bindings/app.rs"), "utf8")).toMatch(
    /src\/lib.pax:2: \(n \* 2\)px\n.*\n.*get::<isize>/,
  );
  expect(readdirSync(join(stdout, "bindings"))).toEqual(["app.rs"]);
});

test("if rustc rejects a closure, the message says how to go on, and that works", async () => {
  const hidden = `pub mod vault {
    use pax_kit::*;
    struct Secret;
    impl ToPaxValue for Secret { fn to_pax_value(self) -> PaxValue { PaxValue::Bool(true) } }
    pub type Shown = Secret;
    #[pax] #[has_helpers] pub struct Vault {}
    #[helpers] impl Vault { pub fn open(_code: f64) -> Shown { Secret } }
  }`;
  const { directory } = scratchProject(
    {
      "Cargo.toml": cargoToml("vault"),
      ...lockFile,
      "src/lib.rs": `use pax_kit::*;\npax_kit::runnable! { root: App }\n${hidden}
        #[pax] #[file("lib.pax")] pub struct App { pub code: Property<f64>, pub vault: Property<vault::Vault> }`,
      "src/lib.pax": "<Group/>\nif Vault::open(self.code) { <Group/> }",
    },
    { base: null },
  );
  const { status, stdout } = await paxc(["build", directory, ...COMPILED, "--format=json"]);
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toContainEqual(
    expect.objectContaining({
      ...{ code: "expression-not-compiled", file: "src/lib.pax", line: 2 },
      hint: expect.stringContaining("--expressions interpreted"),
    }),
  );
  await paxcOk(["build", directory, "--expressions", "interpreted"]);
});
