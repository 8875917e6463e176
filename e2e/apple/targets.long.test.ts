import { afterAll, describe, expect, test } from "@jest/globals";
import { join } from "node:path";
import { build } from "../build/support.ts";
import { unpackExample } from "../../conformance/corpus/index.ts";
import { paxc, paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";
import { standInMac } from "./support/mac.ts";
import { expectLoadable, expectWholePackage } from "./support/package.ts";

afterAll(removeScratch);

const COLD_ENGINES = 30 * 60_000;
const example = join(repository, "examples/app");

async function expectToBuild(directory: string, args: string[], platform, architectures = ["arm64"]) {
  const out = join(scratchFolder(), "the package");
  await build({ directory }, ["--stage=package", `--out=${out}`, ...args]);
  expectWholePackage(out);
  await expectLoadable(out, platform, architectures);
}

describe.each(["app", "increment", "calculator", "router-playground"])("%s", (name) => {
  const directory = () => (name === "app" ? example : unpackExample(name, scratchFolder()));
  test(
    "builds for macOS",
    () => expectToBuild(directory(), ["-t", "macos", "--arch=arm64"], "macos"),
    COLD_ENGINES,
  );
  test(
    "builds for an iPhone",
    () => expectToBuild(directory(), ["-t", "ios", "--ios-device=device"], "ios"),
    COLD_ENGINES,
  );
});

test(
  "macOS has a universal build, and one for Intel",
  async () => {
    await expectToBuild(example, ["-t", "macos", "--arch=universal"], "macos", ["arm64", "x86_64"]);
    await expectToBuild(example, ["-t", "macos", "--arch=x86_64"], "macos", ["x86_64"]);
  },
  COLD_ENGINES,
);

test(
  "a debug build for iPadOS is for the simulator",
  () => expectToBuild(example, ["-t", "ipad", "--arch=arm64"], "iossimulator"),
  COLD_ENGINES,
);

test(
  "a release for iOS is for devices",
  async () => {
    // What is bound and compiled is a release's all the same, in a fraction of the time.
    const project = scratchProject(
      { "Cargo.toml": (text) => `${text}\n[profile.release]\nopt-level = 0\n` },
      { base: example },
    );
    await expectToBuild(project.directory, ["-t", "ios", "--release"], "ios");
  },
  COLD_ENGINES,
);

test(
  "`paxc run` launches on a simulator, and on a device once it has a team",
  async () => {
    const { directory } = scratchProject({}, { base: example });
    const mac = standInMac();
    const run = ["run", directory, "-t", "ios", "--arch=arm64"];
    await paxcOk(run, mac);
    expect(mac.calls().at(-1)!.slice(-2)).toEqual(["NEW", "dev.pax.app"]);

    const unsigned = await paxc([...run, "--ios-device=device"], mac);
    expect([unsigned.status, unsigned.stderr]).toEqual([
      2,
      expect.stringContaining("Test phone runs only signed apps"),
    ]);
    await paxcOk([...run, "--ios-device=device", "--ios-development-team=T1"], mac);
    expect(mac.calls().at(-2)).toContain(
      join(directory, ".pax/build/debug/ios/app/Pax iOS (Development).app"),
    );
  },
  COLD_ENGINES,
);
