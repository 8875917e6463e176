import { afterEach, describe, expect, test } from "@jest/globals";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Watcher, writeFileAtomic, type Change } from "../src/index.ts";
import { useScratch } from "./support.ts";

let watcher: Watcher;
afterEach(() => watcher.close());
const { path, write } = useScratch();

describe.each([
  ["events", undefined],
  ["polling", 10],
])("watching by %s", (_name, pollMs) => {
  let changes: Change[];

  function start(paths: string[], since?: number) {
    changes = [];
    const fail = (error: Error) => {
      throw error;
    };
    watcher = new Watcher(
      (change) => changes.push({ ...change, path: relative(path(), change.path) }),
      fail,
      { pollMs },
    );
    watcher.cover(
      paths.map((each) => path(each)),
      since,
    );
  }

  /** All that is reported up to the first change to `name`, which comes last. */
  async function until(name: string): Promise<Change[]> {
    while (!changes.some((change) => change.path === name)) await sleep(5);
    return changes.splice(0, changes.findIndex((change) => change.path === name) + 1);
  }

  /** Lets earlier events arrive first, so that only this edit can end the wait. */
  async function seesEdit(name: string, edited = name): Promise<void> {
    await sleep(30);
    changes.length = 0;
    write(edited, `edit ${performance.now()}`);
    await until(name);
  }

  test("modules named target and dist are seen; output and temporary files are not", async () => {
    const ignored = [
      "target/x",
      "dist/x",
      "out/CACHEDIR.TAG",
      ".pax/x",
      "src/.lib.pax.swp",
      "src/4913",
      "run.log",
    ];
    for (const name of ["Cargo.toml", "src/target/mod.rs", "src/dist/a.pax", "src/z.pax", ...ignored])
      write(`app/${name}`, "1");
    start(["app"]);
    for (const name of ignored) write(`app/${name}`, "22");
    writeFileAtomic(path("app/src/z.pax"), "22");
    expect(await until("app/src/z.pax")).toEqual([
      { path: "app/src/z.pax", isMove: false, mayBeHalfSaved: false, isRepeat: false },
    ]);
    await seesEdit("app/src/target/mod.rs");
    await seesEdit("app/src/dist/a.pax");
  });

  test.each(["app/src", "app"])(
    "edits arrive after %s is swapped, or removed and made again",
    async (folder) => {
      write("app/src/deep/lib.pax", "1");
      write("app/src/gone.pax", "1");
      write(`new/${relative(folder, "app/src/deep/lib.pax")}`, "22");
      start(["app"]);
      renameSync(path(folder), path("old"));
      renameSync(path("new"), path(folder));
      expect((await until("app/src/gone.pax")).at(-1)).toMatchObject({ isMove: true, mayBeHalfSaved: true });
      await seesEdit("app/src/deep/lib.pax");
      rmSync(path(folder), { recursive: true });
      write("app/src/deep/lib.pax", "333");
      await seesEdit("app/src/deep/lib.pax");
      await seesEdit("app/src/deep/lib.pax");
    },
  );

  test("a single file is seen as it appears, even with its folder, and each time it is replaced", async () => {
    start(["up/.cargo/config.toml"]);
    write("up/other", "1");
    write("up/.cargo/config.toml", "1");
    expect(await until("up/.cargo/config.toml")).toMatchObject([{ isMove: true }]);
    for (const [text, isRepeat] of [
      ["22", false],
      ["22", true],
      ["333", false],
    ] as const) {
      await sleep(30);
      changes.length = 0;
      writeFileAtomic(path("up/.cargo/config.toml"), text);
      expect(await until("up/.cargo/config.toml")).toMatchObject([{ isMove: false, isRepeat }]);
    }
  });

  test("links are followed, but not in circles", async () => {
    for (const name of ["app/lib.pax", "shared/a.pax", "elsewhere/b.pax"]) write(name, "1");
    symlinkSync("../shared", path("app/shared"));
    symlinkSync("../app", path("shared/back"));
    symlinkSync("..", path("app/up"));
    symlinkSync("../elsewhere/b.pax", path("app/b.pax"));
    start(["app"], 0);
    expect(changes.map((change) => change.path)).toEqual(["app/b.pax", "app/lib.pax", "app/shared/a.pax"]);
    await seesEdit("app/shared/a.pax", "shared/a.pax");
    await seesEdit("app/b.pax", "elsewhere/b.pax");
    rmSync(path("elsewhere/b.pax"));
    await seesEdit("app/b.pax", "elsewhere/b.pax");
  });
});
