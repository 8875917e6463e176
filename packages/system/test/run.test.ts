import { describe, expect, test } from "@jest/globals";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { run } from "../src/index.ts";
import { isRunning } from "../src/liveness.ts";
import { useScratch } from "./support.ts";

const { path, inAnotherProcess } = useScratch();

async function untilGone(pid: number) {
  expect(pid).toBeGreaterThan(0);
  while (isRunning(pid)) await sleep(20);
}

test("a command gets its arguments as text, and its lines arrive one by one", async () => {
  const lines: string[] = [];
  const args = ["-c", 'printf "%s" "$0"; printf "a\\rb\\r\\nc" >&2; exit 3', `"$HOME" 'é' \`id\``];
  const result = await run("sh", args, { onStderrLine: (line) => lines.push(line) });
  expect(result).toMatchObject({ ok: false, stdout: args[2] });
  expect(lines).toEqual(["a", "b", "c"]);
});

test("a command gets our variables, less those removed, and nothing that a shell would add", async () => {
  Object.assign(process.env, { KEPT: "1", REMOVED: "1", "ODD-NAME.x": "1" });
  const { stdout } = await run("env", [], { env: { REMOVED: undefined, PWD: undefined } });
  expect(stdout.match(/^(KEPT|REMOVED|PWD|ODD-NAME\.x)=/gm)?.sort()).toEqual(["KEPT=", "ODD-NAME.x="]);
});

test("a command that cannot start fails with the cause", async () => {
  expect(await run(path("absent"), [])).toMatchObject({
    ok: false,
    stderr: `cannot run ${path("absent")}: there is no such file or folder (ENOENT)`,
  });
  await expect(run("true", [], { cwd: path("gone") })).rejects.toThrow(`there is no folder ${path("gone")}`);
});

test("what a command leaves running is ended, and does not hold up its result", async () => {
  const { ok, stdout } = await run("sh", ["-c", "sleep 600 & echo $!"]);
  expect(ok).toBe(true);
  await untilGone(Number(stdout));
});

test("a command that ignores SIGTERM is killed", async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onStdoutLine: (line: string) => stop.abort(new Error(line)) };
  const reason = await run("sh", ["-c", "trap '' TERM; sleep 600 & echo $!; wait"], options).catch(
    (it) => it,
  );
  await untilGone(Number(reason.message));
});

test("only a command that shares the terminal stays in our process group", async () => {
  // Signal 0 to the group with the child's own id succeeds only if the child leads one.
  const args = ["-e", "process.kill(-process.pid, 0)"];
  expect((await run(process.execPath, args)).ok).toBe(true);
  expect((await run(process.execPath, args, { sharesTerminal: true })).stderr).toContain("ESRCH");
});

test("a process that has run a command ends by itself, with its output closed", async () => {
  const { child, line } = await inAnotherProcess(`console.log((await system.run("true", [])).ok);`);
  expect(line).toBe("true");
  if (child.exitCode === null) await once(child, "close");
  expect(child.exitCode).toBe(0);
});

describe.each([false, true])("with sharesTerminal %s, a command and its descendants", (sharesTerminal) => {
  const NESTED = ["-c", "sh -c 'sleep 600 & echo $!; wait' & wait"];

  test("are ended by cancellation, and by a timeout", async () => {
    const stop = new AbortController();
    const onStdoutLine = (line: string) => stop.abort(new Error(line));
    const reason = await run("sh", NESTED, { sharesTerminal, signal: stop.signal, onStdoutLine }).catch(
      (it) => it,
    );
    expect(reason).toBe(stop.signal.reason);
    await untilGone(Number(reason.message));
    expect(await run("sleep", ["600"], { sharesTerminal, timeoutMs: 10 })).toMatchObject({
      ok: false,
      timedOut: true,
      killedBy: "SIGTERM",
    });
  });

  test("die when we are killed outright", async () => {
    const { child, line } = await inAnotherProcess(
      `process.env.NODE_OPTIONS = "--require=./absent";
      system.run("sh", ${JSON.stringify(NESTED)}, { sharesTerminal: ${sharesTerminal}, onStdoutLine: console.log });`,
    );
    expect(isRunning(Number(line))).toBe(true);
    child.kill("SIGKILL");
    await untilGone(Number(line));
  });
});
