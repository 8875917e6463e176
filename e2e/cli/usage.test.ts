import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { paxc, paxcBin, paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

test("the installed command prints its version", async () => {
  const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const { stdout } = await execa(join(repository, "node_modules/.bin/paxc"), ["--version"]);
  expect(stdout).toBe(`paxc ${version}`);
});

test("help lists each command, and the manual each of their options", async () => {
  const manual = readFileSync(join(repository, "docs/cli.md"), "utf8");
  const { stdout } = await paxcOk(["--help"]);
  for (const name of [
    "manifest",
    "cartridge",
    "build",
    "run",
    "clean",
    "eject",
    "setup",
    "doctor",
    "explain",
  ]) {
    expect(stdout).toContain(`\n  ${name} `);
  }
  for (const name of ["build", "run"]) {
    const options = (await paxcOk([name, "--help"])).stdout.match(/(?<= )--[a-z-]+/g)!;
    expect(options.filter((option) => !manual.includes(option))).toEqual([]);
  }
});

test.each([
  [[], "Usage: paxc"],
  [["biuld"], "did you mean `build`?"],
  [["build", "--target", "android"], "`--target` cannot be `android`"],
  [["build", "-t", "ipad", "--precompress"], "--precompress is for the web, not for ipados"],
  [["build", "--base-path", "https://shop"], "base path"],
  [["build", "--allow", "no-such-code"], "no diagnostic has the code"],
  [["build", "--allow", "not-an-app"], "only warnings can be allowed"],
  [["manifest", "nowhere"], "nowhere"],
  [["build"], "no Cargo.toml"],
  [["clean"], "no Cargo.toml"],
])("%j is wrong usage", async (args, message) => {
  const result = await paxc(args, { cwd: scratchFolder() });
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("explain gives one code, or lists them all", async () => {
  expect((await paxcOk(["explain", "not-an-app"])).stdout).toMatch(/^error\[not-an-app\]: .*\n\n.*runnable!/);
  expect((await paxcOk(["explain"])).stdout).toMatch(/not-an-app +error/);
});

test("without Rust, doctor and build exit with 3 and say what installs it", async () => {
  const empty = scratchFolder();
  const env = { PATH: empty, CARGO_HOME: empty, RUSTUP_HOME: empty, RUSTC: undefined };
  const options = { cwd: scratchProject().directory, env };
  expect(await paxc(["doctor"], options)).toMatchObject({
    status: 3,
    stdout: expect.stringMatching(/missing Rust.*\n.*rustup/),
  });
  expect(await paxc(["build"], options)).toEqual({
    status: 3,
    stdout: "",
    stderr: expect.stringContaining("rustup"),
  });
});

test("create, out of room, gives the cause and leaves nothing that blocks a retry", async () => {
  const cwd = scratchFolder();
  // The limit, of one block a file, lets the first files through.
  const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, paxcBin];
  const result = await execa("sh", [...limited, "create", "apps/shop"], { cwd, reject: false });
  expect(result).toMatchObject({
    exitCode: 3,
    stdout: "",
    stderr: expect.stringMatching(/^error: cannot write \S+\/apps\/shop\/\S+: .* \(EFBIG\)$/),
  });
  expect(readdirSync(cwd)).toEqual([]);
  expect((await paxcOk(["create", "apps/shop"], { cwd })).stdout).toContain("apps/shop/Cargo.toml");
});

test("doctor passes where the tests can build", async () => {
  expect((await paxcOk(["doctor", scratchFolder()])).stdout).toMatch(/ok +wasm32-unknown-unknown/);
});

test("a damaged code cache is replaced", async () => {
  const env = { PAXC_CACHE_DIR: scratchFolder() };
  const first = await paxcOk(["explain"], { env });
  const file = join(env.PAXC_CACHE_DIR, "code", readdirSync(join(env.PAXC_CACHE_DIR, "code"))[0]!);
  const damaged = readFileSync(file).fill(7, 500);
  writeFileSync(file, damaged);
  expect(await paxc(["explain"], { env })).toEqual(first);
  expect(readFileSync(file).equals(damaged)).toBe(false);
});

test("an installation that was never built says so", async () => {
  const folder = scratchFolder();
  cpSync(join(repository, "bin"), join(folder, "bin"), { recursive: true });
  const result = await execa(process.execPath, [join(folder, "bin/paxc.js"), "build"], { reject: false });
  expect(result).toMatchObject({ exitCode: 3, stderr: expect.stringContaining("--ignore-scripts") });
});
