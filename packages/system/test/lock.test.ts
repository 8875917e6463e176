import { describe, expect, test } from "@jest/globals";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, renameSync, utimesSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isLocked, withLock } from "../src/index.ts";
import { startAccordingToPs } from "../src/liveness.ts";
import { useScratch } from "./support.ts";

const { path, write, inAnotherProcess } = useScratch();
const LONG_AGO = new Date(2020, 1);

const holding = (lock: string) => `system.withLock(${JSON.stringify(lock)}, "", {}, () => {
  console.log("held");
  return new Promise(() => setInterval(() => {}, 1000));
});`;

describe("a lock", () => {
  test("lets one task in at a time, and is released by a failure", async () => {
    const events: string[] = [];
    const task = (fails: boolean) =>
      withLock(path("lock"), "it", {}, async () => {
        events.push("in");
        await sleep(5);
        events.push("out");
        if (fails) throw new Error("failed");
      });
    await Promise.allSettled([task(true), task(false), task(false)]);
    expect(events.join(" ")).toBe("in out in out in out");
  });

  test("names its holder to a waiter, and passes on when the holder is killed", async () => {
    const { child } = await inAnotherProcess(holding(path("lock")));
    const waits: string[] = [];
    const onWait = (message: string) => waits.push(message) && child.kill("SIGKILL");
    // Far less than the silence after which any holder is evicted.
    const signal = AbortSignal.timeout(30_000);
    expect(await withLock(path("lock"), "the engine", { onWait, signal }, () => "mine")).toBe("mine");
    expect(waits).toEqual([`waiting for the engine, which process ${child.pid} is using`]);
  });

  test("held from another container is respected until it falls silent, and waiting can be cancelled", async () => {
    const ticket = write("lock/999999-elsewhere-0-0", "");
    const stop = new AbortController();
    const waiting = { signal: stop.signal, onWait: () => stop.abort() };
    await expect(withLock(path("lock"), "it", waiting, () => "mine")).rejects.toThrow("aborted");
    utimesSync(ticket, LONG_AGO, LONG_AGO);
    expect(await withLock(path("lock"), "it", {}, () => "mine")).toBe("mine");
  });

  test("is never taken from a suspended holder, however long it has been silent", async () => {
    const { child } = await inAnotherProcess(holding(path("lock")));
    try {
      child.kill("SIGSTOP");
      utimesSync(path("lock", readdirSync(path("lock"))[0]!), LONG_AGO, LONG_AGO);
      const stop = new AbortController();
      const waiting = { signal: stop.signal, onWait: () => stop.abort() };
      await expect(withLock(path("lock"), "it", waiting, () => "mine")).rejects.toThrow("aborted");
      expect(isLocked(path("lock"))).toBe(true);
    } finally {
      child.kill("SIGKILL");
    }
    await once(child, "exit");
    expect(isLocked(path("lock"))).toBe(false);
  });

  test("is free if its holder's process id now belongs to a later process", async () => {
    const ticket = await withLock(path("lock"), "it", {}, () => readdirSync(path("lock"))[0]!);
    expect(isLocked(path("lock"))).toBe(false);
    const same = write(`lock/${ticket}`, "");
    expect(isLocked(path("lock"))).toBe(true);
    renameSync(same, same.replace(/\d+$/, "0"));
    expect(await withLock(path("lock"), "it", {}, () => "mine")).toBe("mine");
    expect(readdirSync(path("lock"))).toEqual([]);
  });

  test("loses no update when processes contend for it", async () => {
    const [lock, counter] = [path("lock"), write("counter", "0")].map((each) => JSON.stringify(each));
    const body = `console.log("ready");
      for await (const _ of process.stdin);
      for (let round = 0; round < 100; round++) {
        await system.withLock(${lock}, "", {}, () => system.writeFile(${counter}, String(+system.readText(${counter}) + 1)));
      }`;
    const children = [];
    while (children.length < 3) children.push((await inAnotherProcess(body)).child);
    await Promise.all(children.map((child) => once(child.stdin!.end() && child, "exit")));
    expect(readFileSync(path("counter"), "utf8")).toBe("300");
  });
});

// Where there is no /proc, a waiter asks ps.
(existsSync("/bin/ps") ? test : test.skip)(
  "ps gives a process's start, and nothing for one that is gone",
  () => {
    expect(startAccordingToPs(process.pid)).toBeLessThanOrEqual(Date.now());
    expect(startAccordingToPs(process.pid)).toBeGreaterThan(performance.timeOrigin - 600_000);
    expect(startAccordingToPs(spawnSync("true").pid)).toBeNaN();
  },
);
