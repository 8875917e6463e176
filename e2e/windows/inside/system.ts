// Checks of packages/system that have to run inside Windows' Node. `system.windows.test.ts` names the one to run.
import {
  isLocked,
  isRunning,
  listNames,
  makeFolder,
  ownStart,
  readText,
  realPathOf,
  remove,
} from "@paxc/system";
import { replaceFolder, run, Watcher, withLock, writeFile, writeFileAtomic, type Change } from "@paxc/system";
import { join, native } from "@paxc/system/path";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const [, self, check, argument] = process.argv as [string, string, string, string];
const here = (...segments: string[]) => join(realPathOf("."), ...segments);
const FOREVER = "setInterval(() => {}, 1000)";
/** libuv's flag for opening a file with no sharing, as a virus scanner may. */
const UNSHARED = 0x10000000;

async function until(holds: () => boolean): Promise<void> {
  while (!holds()) await sleep(50);
}

/** Starts one of {@link HELPERS}, and waits for its first line. */
async function helper(name: string, path: string) {
  const child = spawn(process.execPath, [self, name, path], { stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(child.stdout, "data");
  return { child, line: String(line).trim() };
}

const HELPERS: Record<string, () => unknown> = {
  async hold() {
    const descriptor = openSync(argument, UNSHARED);
    console.log("held");
    await sleep(300);
    closeSync(descriptor);
  },
  lock: () => withLock(argument, "it", {}, () => (console.log("locked"), sleep(1e9))),
  parent: () =>
    run(process.execPath, ["-e", `console.log(process.pid); ${FOREVER}`], { onStdoutLine: console.log }),
};

const CHECKS: Record<string, () => unknown> = {
  spelling() {
    writeFile(here("Mixed Case/a.txt"), "");
    assert.match(here(), /^[A-Z]:\/[^\\]+$/);
    assert.equal(realPathOf(native(here("Mixed Case/a.txt")).toLowerCase()), here("Mixed Case/a.txt"));
  },

  async folders() {
    makeFolder(here("site"));
    for (const name of ["first", "second"]) {
      await replaceFolder(here("site"), (staged) => writeFile(join(staged, name), ""));
      assert.deepEqual([listNames(here()), listNames(here("site"))], [["site"], [name]]);
    }
  },

  async held() {
    const path = here("page.html");
    writeFile(path, "one");
    const reader = openSync(path, "r");
    writeFileAtomic(path, "two");
    closeSync(reader);
    assert.equal(readText(path), "two");
    await helper("hold", path);
    writeFileAtomic(path, "three");
    assert.equal(readText(path), "three");
    await helper("hold", path);
    remove(path);
    assert.deepEqual(listNames(here()), []);
  },

  long() {
    const path = here(...Array<string>(8).fill("a".repeat(50)), "file");
    writeFileAtomic(path, "deep");
    assert.deepEqual([readText(path), realPathOf(path)], ["deep", path]);
  },

  async scripts() {
    writeFile(here("tools/show"), "#!/bin/sh\n");
    writeFile(here("tools/show.cmd"), '@node -p "JSON.stringify(process.argv.slice(1))" %*\r\n');
    process.env["PATH"] = `${native(here("tools"))};${process.env["PATH"]}`;
    const args = ["two words", "plain"];
    assert.deepEqual(JSON.parse((await run("show", args)).stdout), args);
    assert.match((await run("no-such-program", [])).stderr, /^cannot run no-such-program/);
  },

  async variables() {
    Object.assign(process.env, { Paxc_Changed: "old", Paxc_Removed: "old" });
    const code = "[process.env.paxc_changed, process.env.paxc_removed].join()";
    const env = { paxc_changed: "new", PAXC_REMOVED: undefined };
    assert.equal((await run(process.execPath, ["-p", code], { env })).stdout.trim(), "new,");
  },

  async tree() {
    // Detached, so that no job object of Node's ends it.
    const code = `const { pid } = child_process.spawn(process.execPath, ["-e", "${FOREVER}"], { detached: true, stdio: "ignore" });
      console.log(String(pid)); ${FOREVER}`;
    const stop = new AbortController();
    let grandchild = 0;
    const onStdoutLine = (line: string) => ((grandchild = Number(line)), stop.abort());
    await assert.rejects(run(process.execPath, ["-e", code], { signal: stop.signal, onStdoutLine }));
    assert.ok(grandchild > 0);
    await until(() => !isRunning(grandchild));
  },

  async orphans() {
    const { child, line } = await helper("parent", "");
    assert.ok(isRunning(Number(line)));
    child.kill("SIGKILL");
    await until(() => !isRunning(Number(line)));
  },

  async locks() {
    const { child } = await helper("lock", here("lock"));
    assert.ok(isLocked(here("lock")));
    child.kill("SIGKILL");
    assert.equal(await withLock(here("lock"), "it", {}, () => "taken"), "taken");
    // The same id with another start is an earlier process.
    assert.deepEqual([isRunning(process.pid, ownStart()), isRunning(process.pid, 1)], [true, false]);
  },

  async watching() {
    writeFile(here("src/a.pax"), "one");
    const changes: Change[] = [];
    const watcher = new Watcher((change) => changes.push(change), assert.ifError);
    watcher.cover([native(here())]);
    for (const path of [here("src/a.pax"), here("src/new/b.pax")]) {
      writeFile(path, "two");
      await until(() => changes.some((change) => change.path === path));
    }
    watcher.close();
  },
};

await (CHECKS[check] ?? HELPERS[check]!)();
