import { describe, expect, test } from "@jest/globals";
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readRecord, replaceFolder, run, withLock, writeRecord } from "../src/index.ts";
import { isRunning } from "../src/liveness.ts";
import { useScratch } from "./support.ts";

const { path, write, inAnotherProcess } = useScratch();

async function untilGone(pid: number) {
  while (isRunning(pid)) await sleep(20);
}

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
    const { child } = await inAnotherProcess(`system.withLock(${JSON.stringify(path("lock"))}, "", {}, () => {
      console.log("held");
      return new Promise(() => setInterval(() => {}, 1000));
    });`);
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
    utimesSync(ticket, new Date(2020, 1), new Date(2020, 1));
    expect(await withLock(path("lock"), "it", {}, () => "mine")).toBe("mine");
  });
});

describe("a command", () => {
  const WITH_GRANDCHILD = ["-c", "sleep 600 & echo $!; wait"];

  test("gets its arguments as text, and its lines arrive one by one", async () => {
    const lines: string[] = [];
    const args = ["-c", 'printf "%s" "$0"; printf "a\\rb\\r\\nc" >&2; exit 3', `"$HOME" 'é' \`id\``];
    const result = await run("sh", args, { onStderrLine: (line) => lines.push(line) });
    expect(result).toMatchObject({ ok: false, stdout: args[2] });
    expect(lines).toEqual(["a", "b", "c"]);
  });

  test("is ended with its children by cancellation, and by a timeout", async () => {
    const stop = new AbortController();
    const onStdoutLine = (line: string) => stop.abort(new Error(line));
    const reason = await run("sh", WITH_GRANDCHILD, { signal: stop.signal, onStdoutLine }).catch(
      (error) => error,
    );
    expect(reason).toBe(stop.signal.reason);
    await untilGone(Number(reason.message));
    expect(await run("sleep", ["600"], { timeoutMs: 10 })).toMatchObject({ ok: false, timedOut: true });
  });

  test("dies with its children when we are killed outright", async () => {
    const { child, line } = await inAnotherProcess(
      `system.run("sh", ${JSON.stringify(WITH_GRANDCHILD)}, { onStdoutLine: console.log });`,
    );
    expect(isRunning(Number(line))).toBe(true);
    child.kill("SIGKILL");
    await untilGone(Number(line));
  });
});

describe("writing", () => {
  test("a folder is replaced whole or not at all, and what a killed writer left is removed", async () => {
    write("site/out/old", "old");
    write("site/.out.paxc-99999999-0/half", "");
    const fill = (staged: string) => writeFileSync(join(staged, "new"), "new");
    const failing = replaceFolder(path("site/out"), (staged) => {
      fill(staged);
      throw new Error("failed");
    });
    await expect(failing).rejects.toThrow("failed");
    expect(readdirSync(path("site"), { recursive: true }).sort()).toEqual(["out", "out/old"]);
    await replaceFolder(path("site/out"), fill);
    expect(readdirSync(path("site"), { recursive: true }).sort()).toEqual(["out", "out/new"]);
  });

  test("a record that is cut short or altered reads as missing", () => {
    writeRecord(path("record"), { n: 1234 });
    expect(readRecord(path("record"))).toEqual({ n: 1234 });
    const text = readFileSync(path("record"), "utf8");
    for (const damaged of ["", text.slice(0, -1), text.replace(":1234", ":1235")]) {
      expect(readRecord(write("record", damaged))).toBeUndefined();
    }
  });
});
