import { afterAll, expect, jest, test } from "@jest/globals";
import { paxc, paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, lockFile } from "../web/support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
afterAll(removeScratch);

const manifest = (name: string, dependencies = "") =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n[lints]\nworkspace = true\n[dependencies]\n${dependencies}`;

const workspace = scratchProject(
  {
    ...lockFile,
    "Cargo.toml": `[workspace]\nresolver = "2"\nmembers = ["app", "ui", "domain"]
[workspace.lints.rust]\nunused = "deny"\nunused_crate_dependencies = "deny"
[workspace.lints.clippy]\nall = "deny"\npedantic = "warn"`,
    "domain/Cargo.toml": manifest("domain"),
    "domain/src/lib.rs": "/// ```\n/// assert_eq!(domain::STEP, 1);\n/// ```\npub const STEP: u32 = 1;\n",
    "ui/Cargo.toml": manifest("ui", 'pax-kit = "0.39.1"'),
    "ui/src/lib.rs": `use pax_kit::{pax, pax_engine, Property};
#[pax] #[inlined(<Text text={label}/>)] pub struct Badge { pub label: Property<String> }\n`,
    "app/Cargo.toml": manifest(
      "app",
      'pax-kit = "0.39.1"\nui = { path = "../ui" }\ndomain = { path = "../domain" }',
    ),
    "app/src/lib.rs": `use pax_kit::{pax, pax_engine, NodeContext, Property};
pub use ui::Badge;
pax_kit::runnable! { root: App }
#[pax] #[inlined(<Badge label={"" + count}/> @settings { @tick: tick })] pub struct App { pub count: Property<u32> }
impl App { pub(crate) fn tick(&mut self, _: &NodeContext) { self.count.set(self.count.get() + domain::STEP); } }\n`,
  },
  { base: null },
);

async function findingsIn(command: string, crate: string, ...flags: string[]) {
  const { status, stdout } = await paxc([command, workspace.path(crate), "--format=json", ...flags]);
  return [
    status,
    ...JSON.parse(stdout).diagnostics.map((it) => `${it.severity} ${it.file}:${it.line} ${it.message}`),
  ];
}

async function withAdded(file: string, text: string, work: () => Promise<void>) {
  const original = workspace.read(file);
  workspace.write({ [file]: original + text });
  await work().finally(() => workspace.write({ [file]: original }));
}

test("sound crates pass strict lints, on the engine that a debug build has", async () => {
  await paxcOk(["build", workspace.path("app")]);
  for (const crate of ["app", "ui", "domain"]) {
    const { status, stderr } = await paxc(["lint", workspace.path(crate)]);
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/warning|engine/)]);
  }
});

test.each(["app", "ui", "domain"])(
  "in %s, errors and denied lints fail, and warnings only if they are denied",
  async (crate) => {
    const file = `${crate}/src/lib.rs`;
    const place = `src/lib.rs:${workspace.read(file).split("\n").length}`;
    const expectFinding = (rust: string, status: number, finding: string, ...flags: string[]) =>
      withAdded(file, rust, async () =>
        expect(await findingsIn("lint", crate, ...flags)).toEqual([status, expect.stringContaining(finding)]),
      );
    await expectFinding('pub fn f() -> u32 { "x" }', 1, `error ${place} mismatched types`);
    await expectFinding(
      "#[must_use] pub fn f() -> u32 { return 1; }",
      1,
      `error ${place} unneeded \`return\``,
    );
    await expectFinding("pub fn f() -> u32 { 1 }", 0, `warning ${place} this function could have`);
    await expectFinding(
      "pub fn f() -> u32 { 1 }",
      1,
      `error ${place} this function could have`,
      "--deny-warnings",
    );
  },
);

test("a plain crate's doc tests run", async () => {
  expect(await paxc(["test", workspace.path("domain")])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\(line 1\) ... ok/),
  });
  await withAdded(
    "domain/src/lib.rs",
    "/// ```\n/// assert!(false);\n/// ```\npub struct Wrong;",
    async () => {
      expect((await paxc(["test", workspace.path("domain")])).status).toBe(1);
    },
  );
});

test("a fault in a component that no root uses is a warning, which only `checks = 2` lets be denied", async () => {
  await withAdded("app/src/lib.rs", "#[pax] #[inlined(<Txet/>)] pub struct Draft {}", async () => {
    const finding = "src/lib.rs:6 there is no component `Txet`";
    expect(await findingsIn("check", "app", "--deny-warnings")).toEqual([0, `warning ${finding}`]);
    await withAdded(
      "app/Cargo.toml",
      "\n[package.metadata.paxc]\ndeny-warnings = true\nchecks = 2",
      async () => {
        expect(await findingsIn("check", "app")).toEqual([1, `error ${finding}`]);
        expect(
          await findingsIn("manifest", "app", "--release", "--out", workspace.path("manifest.json")),
        ).toEqual([0]);
      },
    );
  });
});
