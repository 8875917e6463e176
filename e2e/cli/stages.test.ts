import { afterAll, describe, expect, test } from "@jest/globals";
import { execa } from "execa";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { paxc, paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject, snapshotOf } from "../support/projects.ts";

afterAll(removeScratch);

const project = scratchProject({}, { name: "l'été app" });
const cwd = project.directory;

describe("manifest", () => {
  test("goes to standard output or a file, and progress to standard error", async () => {
    const { stdout, stderr } = await paxcOk(["manifest", cwd]);
    expect(Object.keys(JSON.parse(stdout).components).join()).toContain("Badge");
    expect(stdout).not.toContain(cwd);
    expect(stderr).toContain("Finished");
    expect(stderr).not.toContain("\x1b");

    const out = join(scratchFolder(), "new/manifest.json");
    expect((await paxcOk(["manifest", "-p", cwd, "--out", out])).stdout).toBe("");
    expect(readFileSync(out, "utf8")).toBe(`${stdout}\n`);
  });

  test("PAXC_CACHE_DIR moves the cache, and deleting it is safe", async () => {
    const env = { PAXC_CACHE_DIR: scratchFolder() };
    const { stdout } = await paxcOk(["manifest"], { cwd, env });
    expect(readdirSync(env.PAXC_CACHE_DIR)).toContain("projects");
    rmSync(env.PAXC_CACHE_DIR, { recursive: true });
    expect((await paxcOk(["manifest"], { cwd, env })).stdout).toBe(stdout);
  });

  test("--target, --features and --entry choose what it describes", async () => {
    const { directory } = scratchProject({
      "Cargo.toml": (text) => `${text}extra = []\n`,
      "src/lib.rs": (text) => `${text}
#[cfg(all(target_os = "ios", feature = "extra"))]
pax_kit::runnable! { root: crate::Badge }`,
    });
    const args = ["manifest", directory, "--entry", "Badge"];
    expect((await paxc(args)).status).toBe(2);
    const { stdout } = await paxcOk([...args, "-t", "ipad", "--features", "extra"]);
    expect(JSON.stringify(JSON.parse(stdout).main_component_type_id)).toContain("Badge");
  });
});

describe("cartridge", () => {
  test("is readable, and names no path of this machine", async () => {
    const { stdout: folder, stderr } = await paxcOk(["cartridge", "-v", "--expressions", "compiled"], {
      cwd,
    });
    expect(folder).toBe(project.path(".pax/cartridge/debug/web"));
    expect(stderr).toMatch(/\d+ of the 11 expressions that can change are compiled/);
    expect(readFileSync(join(folder, "bindings/app.rs"), "utf8")).toContain("increment");
    for (const file of Object.keys(snapshotOf(folder))) {
      expect(readFileSync(join(folder, file), "utf8")).not.toMatch(/paxc-test-|\/registry\/src\//);
    }
  });

  test("is the same from a manifest folder that another checkout wrote", async () => {
    const [manifest, chained, direct] = [scratchFolder(), scratchFolder(), scratchFolder()];
    const script = `
      import { writeCartridge, writeManifest } from "nx-pax/build";
      const [first, second, manifest, out] = process.argv.slice(1);
      await writeManifest({ directory: first, out: manifest });
      const result = await writeCartridge({ directory: second, profile: "release", manifestFolder: manifest, out });
      console.log(JSON.stringify(result.diagnostics));`;
    const other = scratchProject({ "src/lib.pax": "<Group/>" }).directory;
    const { stdout } = await execa(
      "node",
      ["--input-type=module", "-e", script, cwd, other, manifest, chained],
      { cwd: repository },
    );
    expect(stdout).toBe("[]");
    await paxcOk(["cartridge", "--release", "--out", direct], { cwd });
    expect(snapshotOf(chained)).toEqual(snapshotOf(direct));
  });
});

describe("diagnostics", () => {
  test("an error exits with 1, shows its line, and leaves the last good output", async () => {
    const broken = scratchProject();
    const { stdout: folder } = await paxcOk(["cartridge", broken.directory]);
    const good = snapshotOf(folder);
    broken.write({ "src/lib.pax": "<Group/>\n<Rectangel/>\n" });

    const env = { FORCE_COLOR: "1", NO_COLOR: "1" };
    const { status, stdout, stderr } = await paxc(["cartridge", broken.directory], { env });
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/--> src\/lib\.pax:2:\d\n {2}\|\n2 \| <Rectangel\/>\n {2}\| +\^+/);
    expect(snapshotOf(folder)).toEqual(good);

    const json = await paxc(["cartridge", broken.directory, "--format", "json"]);
    expect(JSON.parse(json.stdout).diagnostics).toMatchObject([
      { severity: "error", file: "src/lib.pax", line: 2 },
    ]);
  });

  test("a warning passes unless it is denied, and can be allowed", async () => {
    const warned = scratchProject({
      "Cargo.toml": (text) => `${text}\n[package.metadata.paxc]\nunheard-of = 1\n`,
    });
    const statusOf = async (args: string[], PAXC_OPTIONS?: string) =>
      (await paxc(["cartridge", warned.directory, ...args], { env: { PAXC_OPTIONS } })).status;
    expect(await statusOf(["--deny-warnings"])).toBe(1);
    expect(existsSync(warned.path(".pax/cartridge"))).toBe(false);
    expect(await statusOf(["--jobs", "1"])).toBe(0);
    expect(await statusOf([], "--deny-warnings")).toBe(1);
    expect(await statusOf(["--allow", "invalid-paxc-setting"], "--deny-warnings")).toBe(0);

    warned.write({ "Cargo.toml": (text) => `${text}deny-warnings = true\n` });
    expect([await statusOf([]), await statusOf(["--release"])]).toEqual([0, 1]);
  });
});

test("clean removes build products, and keeps an ejected interface", async () => {
  await paxcOk(["cartridge"], { cwd });
  expect((await paxcOk(["eject"], { cwd })).stdout).toContain("interfaces/web/public/index.html");
  const sources = snapshotOf(cwd, [".pax"]);
  await paxcOk(["clean"], { cwd });
  expect(snapshotOf(cwd)).toEqual(sources);
  expect((await paxcOk(["cartridge", "-v"], { cwd })).stderr).toContain("cartridge: it has not run before");
});
