// scripts/setup.js, in a copy of the repository, on a machine whose every program is a script that logs its use.
import { afterAll, describe, expect, test } from "@jest/globals";
import { execa } from "execa";
import { chmodSync, cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

const LOCK = JSON.stringify({ packages: { "node_modules/a": { version: "1.0.0" } } });
const logging = (name: string) => `#!/bin/sh\necho "${name} $*" >>log`;
const COMPLETE = {
  cc: "#!/bin/sh",
  rustc: '#!/bin/sh\n[ "$1" = --version ] && echo "rustc 1.99.0" || echo std',
  npm: logging("npm"),
  "apt-get": logging("apt-get"),
  sudo: logging("sudo"),
  "xcode-select": "#!/bin/sh\necho /Developer",
};

async function setUp(programs: Record<string, string>, { uid = 1000, installed = LOCK } = {}) {
  const machine = scratchProject(
    {
      "package.json": '{"type": "module"}',
      "package-lock.json": LOCK,
      "node_modules/.package-lock.json": installed,
      "std/libstd-0.rlib": "",
      "user.cjs": `process.getuid = () => ${uid};`,
      ...Object.fromEntries(Object.entries(programs).map(([name, text]) => [`bin/${name}`, text])),
    },
    { base: null },
  );
  for (const name of Object.keys(programs)) chmodSync(machine.path("bin", name), 0o755);
  for (const path of ["scripts", "crates/pax-macro/Cargo.toml"]) {
    cpSync(join(repository, path), machine.path(path), { recursive: true });
  }
  const { exitCode, stderr } = await execa(process.execPath, ["-r", "./user.cjs", "scripts/setup.js"], {
    cwd: machine.directory,
    env: { PATH: machine.path("bin"), HOME: machine.directory },
    extendEnv: false,
    reject: false,
  });
  return { exitCode, stderr, ran: existsSync(machine.path("log")) ? machine.read("log") : "" };
}

test("with nothing missing, it runs and says nothing", async () => {
  expect(await setUp(COMPLETE)).toEqual({ exitCode: 0, stderr: "", ran: "" });
});

test("it installs the npm packages if they differ from the lock file, and says so", async () => {
  expect(await setUp(COMPLETE, { installed: LOCK.replace("1.0.0", "0.9.0") })).toEqual({
    exitCode: 0,
    stderr: expect.stringContaining("installing the npm packages"),
    ran: expect.stringMatching(/^npm ci /),
  });
});

(process.platform === "linux" ? describe : describe.skip)("a missing system package", () => {
  const withoutLinker = Object.fromEntries(Object.entries(COMPLETE).filter(([name]) => name !== "cc"));

  test("is installed when it runs as root", async () => {
    const { exitCode, ran } = await setUp(withoutLinker, { uid: 0 });
    expect([exitCode, ran]).toEqual([0, expect.stringMatching(/^apt-get update\napt-get install .*gcc/)]);
  });

  test("otherwise, with no terminal, only has its command printed", async () => {
    expect(await setUp(withoutLinker)).toEqual({
      exitCode: 3,
      stderr: expect.stringMatching(/sudo apt-get install .*gcc/),
      ran: "",
    });
  });
});
