// The executors that compile no Rust, on a real project. Each must hand on only what the next can use.
import { afterAll, afterEach, expect, jest, test } from "@jest/globals";
import { writeCartridge, writeManifest } from "@paxc/build";
import cartridge from "../../executors/cartridge/executor.ts";
import { takeOver } from "../../executors/handover.ts";
import manifest from "../../executors/manifest/executor.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

const environment = { ...process.env };
afterEach(() => {
  process.env = { ...environment };
  jest.restoreAllMocks();
});
afterAll(removeScratch);

test("`--profiling`, which Nx forwards down the chain, gives a release build no debug cartridge", async () => {
  jest.spyOn(console, "warn").mockImplementation(() => {});
  const project = scratchProject();
  const context = { root: project.directory, projectsConfigurations: { projects: {} } };
  const options = { release: false, profiling: true, manifestPath: "manifest", cartridgePath: "cartridge" };
  for (const executor of [manifest, cartridge])
    expect(await executor(options, context)).toEqual({ success: true });
  expect(JSON.parse(project.read("cartridge/web/index.json")).profile).toBe("debug");
  expect(takeOver("cartridge", "web", { release: false }, context)).toBe(project.path("cartridge/web"));
  expect(takeOver("cartridge", "web", options, context)).toBeUndefined();
});

test("the manifest's output, which keys the cartridge, changes with the machine's flags", async () => {
  const project = scratchProject();
  async function keyUnder(flags: string) {
    process.env["RUSTFLAGS"] = flags;
    await manifest({}, { root: project.directory, projectsConfigurations: { projects: {} } });
    return project.read("dist/manifest/machine.key");
  }
  const usual = await keyUnder("");
  expect([await keyUnder("-Cdebuginfo=0"), await keyUnder("")]).toEqual([
    expect.not.stringContaining(usual),
    usual,
  ]);
});

const SCRIPT = `fn main() {
  println!("cargo:rerun-if-env-changed=SHOP_BETA");
  if std::env::var_os("SHOP_BETA").is_some() { println!("cargo:rustc-cfg=beta"); }
}`;

test.each([
  ["CARGO_PROFILE_RELEASE_DEBUG_ASSERTIONS", "true", {}],
  ["RUSTFLAGS", "--cfg beta", {}],
  ["SHOP_BETA", "1", { "build.rs": SCRIPT }],
])("a manifest made under another `cfg`, through %s, is not used", async (name, value, files) => {
  const { directory } = scratchProject(files);
  const manifestFolder = scratchFolder();
  async function codes() {
    const { success, diagnostics } = await writeCartridge({ directory, profile: "release", manifestFolder });
    expect(success).toBe(true);
    return diagnostics.map(({ code }) => code);
  }
  await writeManifest({ directory, out: manifestFolder });
  expect(await codes()).toEqual([]);

  process.env[name] = value;
  expect(await codes()).toEqual(["unusable-stage-output"]);
  await writeManifest({ directory, out: manifestFolder });
  expect(await codes()).toEqual([]);
});
