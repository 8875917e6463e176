// One build that is stuck, beside others.
import { afterAll, expect, jest, test } from "@jest/globals";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { project, showing } from "../cargo/support.ts";
import { startPaxc } from "../support/paxc.ts";
import { removeScratch, scratchFolder, type ScratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT, SITE } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT);
afterAll(removeScratch);

const until = async (holds: () => boolean) => {
  while (!holds()) await sleep(20);
};

function marksIn(app: ScratchProject): string[] {
  const wasm = readdirSync(app.path(SITE)).find((name) => name.startsWith("pax-app-"))!;
  return readFileSync(app.path(SITE, wasm), "latin1").match(/MARK_[A-Z]+_/g) ?? [];
}

/** Starts a build, and returns once it is in a build script that goes on until it is released. */
async function stuckBuild() {
  const [begun, released] = ["begun", "released"].map((name) => join(scratchFolder(), name)) as [
    string,
    string,
  ];
  const script = `fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    std::fs::write(${JSON.stringify(begun)}, "").unwrap();
    while !std::path::Path::new(${JSON.stringify(released)}).exists() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
}`;
  const app = project({ "build.rs": script, ...showing('"MARK_OLD_"') });
  const child = startPaxc(["build", app.directory]);
  await until(() => existsSync(begun) || child.exitCode !== null);
  return { app, child, release: () => writeFileSync(released, "") };
}

test("a suspended build delays no other project, keeps its own lock, and goes on unharmed", async () => {
  const { app, child, release } = await stuckBuild();
  // Cargo says "waiting" too, whenever another suite's cargo has its package cache for a moment.
  const waitForIt = `which process ${child.pid} is using`;
  try {
    child.kill("SIGSTOP");
    const other = project(showing('"MARK_OTHER_"'));
    expect((await build(other)).stderr).not.toContain(waitForIt);
    expect(marksIn(other)).toEqual(["MARK_OTHER_"]);

    app.write({ "src/lib.rs": (text) => text.replace("OLD", "NEW") });
    const second = startPaxc(["build", app.directory]);
    let printed = "";
    second.stderr.on("data", (chunk) => (printed += chunk));
    await until(() => printed.includes(waitForIt) || second.exitCode !== null);
    expect(printed).toContain(waitForIt);

    release();
    child.kill("SIGCONT");
    expect([(await child).exitCode, (await second).exitCode]).toEqual([0, 0]);
    expect(marksIn(app)).toEqual(["MARK_NEW_"]);
  } finally {
    child.kill("SIGKILL");
  }
});

test("a build that is killed in a build script leaves nothing for the next to wait for", async () => {
  const { app, child } = await stuckBuild();
  child.kill("SIGKILL");
  await child;
  app.write({ "build.rs": "fn main() {}" });
  await build(app);
  expect(marksIn(app)).toEqual(["MARK_OLD_"]);
});
