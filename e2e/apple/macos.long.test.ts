import { afterAll, describe, expect, test } from "@jest/globals";
import { existsSync, readFileSync, readlinkSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "../build/support.ts";
import { Monorepo } from "../nx/support/monorepo.ts";
import { paxc, repository } from "../support/paxc.ts";
import { removeScratch, scratchProject, snapshotOf } from "../support/projects.ts";
import { NO_XCODE, standInMac } from "./support/mac.ts";
import { expectLoadable, expectWholePackage, readPackage } from "./support/package.ts";

afterAll(removeScratch);

const TITLE = 'Tom & "Jerry" <1> $(x)';
const MACOS = ["--target=macos", "--arch=arm64"];
const PACKAGE = [...MACOS, "--stage=package"];
const example = join(repository, "examples/app");

describe("the example, in an awkward folder", () => {
  const project = scratchProject(
    { "Cargo.toml": (text) => text.replace('"Daypack"', () => `'${TITLE}'`) },
    { base: example, name: 'Tom\'s "é" $(app)' },
  );
  const output = project.path(".pax/build/debug/macos");
  const launcher = () => readFileSync(join(output, "launcher"));

  test("without Xcode it is packaged, and the build says what is left to do", async () => {
    const { stderr } = await build(project, MACOS, { env: standInMac(NO_XCODE).env });
    expect(stderr).toMatch(
      /no app: that needs Xcode\.\n.*`paxc build --target macos --arch arm64 --stage app`/,
    );
    expectWholePackage(output);
    await expectLoadable(output, "macos", ["arm64"]);
    expect(readPackage(output).info.CFBundleDisplayName).toBe(TITLE);
    expect(existsSync(join(readPackage(output).assets, "ridge.png"))).toBe(true);
  });

  test("each edit reruns only what it must", async () => {
    const ran = async () => (await build(project, PACKAGE)).ran;
    await ran();
    expect(await ran()).toEqual([]);
    const program = () => readFileSync(join(readPackage(output).framework, "Resources/program.bin"));
    project.write({ "src/lib.pax": (text) => `<Text text="An edit"/>\n${text}` });
    expect(await ran()).toEqual(["cartridge", "package"]);
    expect(program().includes("An edit")).toBe(true);
    project.write({ "src/gear.rs": (text) => `${text}\n// A comment.\n` });
    expect(await ran()).not.toContain("launcher");
    rmSync(join(readPackage(output).framework, "Resources"));
    expect(await ran()).toEqual(["package"]);
  });

  test("the user's own `main` is the executable, and may use their library", async () => {
    project.write({
      "src/lib.rs": (text) => `${text}\npub const GREETING: &str = "from the library";\n`,
      "src/main.rs": `use pax_kit::host::{Error, InitOptions};
        fn main() -> Result<(), Error> {
            assert!(cfg!(feature = "standalone"), "not standalone");
            let options = InitOptions { startup_data: app::GREETING.into(), entry: None };
            pax_kit::init_with!(app, options,)?.run()
        }`,
    });
    await build(project, PACKAGE);
    expect(launcher().includes("from the library")).toBe(true);

    project.write({ "src/main.rs": (text) => text.replace("entry: None", "entry: 1") });
    const { status, stdout } = await paxc(["build", project.directory, ...PACKAGE, "--format=json"]);
    expect([status, JSON.parse(stdout).diagnostics]).toMatchObject([
      1,
      [{ code: "rustc-error", file: "src/main.rs", line: 4 }],
    ]);
    expect(launcher().includes("from the library")).toBe(true);
  });

  test("a project with no `main` gets one", async () => {
    project.write({
      "src/main.rs": null,
      "Cargo.toml": (text) => text.replace(/\[\[bin\]\][^]*?\n\n|default-run.*\n/g, ""),
    });
    await build(project, PACKAGE);
    expect([launcher().includes("from the library"), launcher().includes("pax_host_run")]).toEqual([
      false,
      true,
    ]);
  });

  test("with Xcode the app is made and run, and Xcode's failure leaves the last output", async () => {
    const mac = standInMac();
    const app = join(output, "app/Pax macOS (Development).app");
    expect((await build(project, MACOS, mac)).ran).toContain("xcodebuild");
    const projectFile = mac.calls().at(-1)![2]!;
    expectWholePackage(join(projectFile, "../../.."));
    expectWholePackage(output);
    expect(readlinkSync(join(app, "Contents/Current"))).toBe("MacOS");

    const { status, stdout } = await paxc(["run", project.directory, ...MACOS], mac);
    expect([status, stdout, mac.calls()]).toEqual([0, "the app runs", [["xcodebuild", "-version"]]]);

    const before = snapshotOf(output);
    project.write({ "src/lib.pax": (text) => text.replace("An edit", "Another") });
    const failing = standInMac({ "xcodebuild -project": { status: 65, stdout: "error: no" } });
    expect((await paxc(["build", project.directory, ...MACOS], failing)).status).toBe(1);
    expect(snapshotOf(output)).toEqual(before);
  });

  (process.platform === "darwin" ? test.skip : test)(
    "a symbol that no system library has fails the build",
    async () => {
      const calls = `extern "C" { fn getpwnam(); fn cbrt(); fn nowhere_to_be_found(); }
      #[no_mangle] pub unsafe extern "C" fn calls() { getpwnam(); cbrt(); nowhere_to_be_found() }`;
      project.write({ "src/lib.rs": (text) => text + calls });
      const { stdout } = await paxc(["build", project.directory, ...PACKAGE, "--format=json"]);
      expect(JSON.parse(stdout).diagnostics).toMatchObject([
        { code: "undefined-symbol", message: expect.stringContaining("`nowhere_to_be_found`") },
      ]);
    },
  );
});

test("Nx caches a package and an app apart, and restores each whole", async () => {
  const checkout = Monorepo.at(repository);
  const output = join(example, "dist/macos");
  const run = async (env) =>
    (await checkout.tasks(["run", "app:build-macos:development", "--arch=arm64"], env))["app:build-macos"];
  const [without, withXcode] = [standInMac(NO_XCODE).env, standInMac().env];
  const hasApp = () => existsSync(join(output, "app"));

  expect([await run(without), hasApp()]).toEqual(["ran", false]);
  expect([await run(withXcode), hasApp()]).toEqual(["ran", true]);
  rmSync(output, { recursive: true });
  expect([await run(without), hasApp()]).toEqual(["hit", false]);
  expectWholePackage(output);
  await expect(run({ ...without, CI: "true" })).rejects.toThrow("under CI a build makes the app");
  expect(existsSync(join(example, "dist/cartridge-apple/ios"))).toBe(true);
});
