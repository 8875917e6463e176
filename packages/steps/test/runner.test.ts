import { describe, expect, jest, test } from "@jest/globals";
import { digestOf, readIfPresent } from "@paxc/system";
import fc from "fast-check";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { diskMemo } from "../src/memo.ts";
import { observe } from "../src/observation.ts";
import { Runner } from "../src/runner.ts";
import { sideBySide } from "../src/side-by-side.ts";
import type { Step, StepContext } from "../src/step.ts";
import { at, settle, write } from "./scratch.ts";

type Work = (context: StepContext<null>) => string | void;

/** Runs one step in a new runner, as a new process would. Gives why it ran, or `fresh`. */
async function build(work: Work, { settings = {}, compiler = "one" } = {}) {
  const runner = new Runner({
    compiler,
    directory: at(),
    signal: new AbortController().signal,
    onEvent() {},
  });
  const step: Step<null, string | void> = {
    name: "manifest",
    record: at("record"),
    settings,
    run: async (context) => ({ summary: null, detail: work(context) }),
  };
  const result = await runner.run(step);
  return { ...result, why: runner.reports[0]!.reason ?? "fresh" };
}

const why = async (...args: Parameters<typeof build>) => (await build(...args)).why;

const readInput: Work = ({ disk }) => {
  const bytes = readIfPresent(at("input"));
  disk.saw("file", at("input"), bytes && digestOf(bytes));
  return bytes?.toString().trim();
};

describe("a step reruns, and says why, when", () => {
  test("a file appears, changes or goes, but not when it is only touched", async () => {
    expect(await why(readInput)).toBe("it has not run before");
    write("input", "a");
    expect(await why(readInput)).toBe("input appeared");
    write("input", "a");
    expect(await why(readInput)).toBe("fresh");
    write("input", "b");
    expect(await why(readInput)).toBe("input changed");
    rmSync(at("input"));
    expect(await why(readInput)).toBe("input is gone");
  });

  test("an edit keeps the size and the modification time", async () => {
    const writeBackdated = (text: string) => {
      write("input", text);
      utimesSync(at("input"), 1000, 1000);
    };
    writeBackdated("a");
    await settle();
    await build(readInput);
    writeBackdated("b");
    expect((await build(readInput)).detail()).toBe("b");
  });

  test("a file is edited after the step has read it", async () => {
    write("input", "a");
    await settle();
    await build(({ disk }) => {
      write("input", "b");
      disk.saw("file", at("input"), digestOf("a"));
    });
    expect(await why(readInput)).toBe("input changed");
  });

  test("a file is edited while a tool may be reading it", async () => {
    const toolReads: Work = ({ disk }) => void disk.wasRead("file", at("input"));
    await build((context) => {
      write("input", "a");
      toolReads(context);
    });
    await settle();
    expect(await why(toolReads)).toBe("input changed during the last build");
    expect(await why(toolReads)).toBe("fresh");
  });

  test("a listed folder gains a file", async () => {
    const list: Work = ({ disk }) => void disk.willRead("folder", at("assets"));
    write("assets/a", "");
    await settle();
    await build(list);
    write("assets/b", "");
    expect(await why(list)).toBe("assets has other files");
  });

  test("its output is altered", async () => {
    const produce: Work = ({ disk }) => {
      write("output", "made");
      disk.wrote(at("output"));
    };
    await build(produce);
    write("output", "tampered");
    expect(await why(produce)).toBe("output was altered");
    expect(await why(produce)).toBe("fresh");
  });

  test("a setting, a variable or the compiler changes", async () => {
    const readVariable: Work = (context) => context.dependOnEnvironment(["PAXC_TEST_SECRET"]);
    await build(readVariable, { settings: { "--flag": 1 } });
    expect(await why(readVariable, { settings: { "--flag": 2 } })).toBe("--flag changed");
    process.env["PAXC_TEST_SECRET"] = "hunter2";
    expect(await why(readVariable, { settings: { "--flag": 2 } })).toBe("$PAXC_TEST_SECRET changed");
    expect(readFileSync(at("record"), "latin1")).not.toContain("hunter2");
    expect(await why(readVariable, { compiler: "two" })).toBe("another version of paxc ran it last");
  });

  test("any byte of its record is damaged", async () => {
    write("input", "a");
    await build(readInput);
    const record = readFileSync(at("record"));
    const damage = fc.asyncProperty(fc.nat(record.length - 1), fc.boolean(), async (position, isCut) => {
      write("record", isCut ? record.subarray(0, position) : record.with(position, record[position]! ^ 1));
      const rebuilt = await build(readInput);
      expect([rebuilt.why, rebuilt.detail()]).toEqual(["its cache entry is damaged", "a"]);
    });
    await fc.assert(damage, { seed: 1, numRuns: 40 });
  });
});

test("a file that changed within the clock's tick gets no stamp", () => {
  write("input", "a");
  const { ctimeMs } = statSync(at("input"));
  const clock = jest.spyOn(Date, "now").mockReturnValue(ctimeMs + 1);
  expect(observe("file", at("input")).stamp).toBeNull();
  clock.mockReturnValue(ctimeMs + 3000);
  expect(observe("file", at("input")).stamp).not.toBeNull();
  clock.mockRestore();
});

test("an equal result keeps its digest, so later steps stay fresh", async () => {
  write("input", "a");
  const first = await build(readInput);
  write("input", "a\n");
  expect(await build(readInput)).toMatchObject({ why: "input changed", digest: first.digest });
  expect((await build(readInput)).detail()).toBe("a");
});

test("a failed run is not remembered", async () => {
  const fail = () => {
    throw new Error("broken");
  };
  await expect(build(fail)).rejects.toThrow("broken");
  await expect(build(fail)).rejects.toThrow("broken");
});

test("the memo keeps results by kind, key and compiler, and recomputes a damaged one", () => {
  const recall = (compiler: string, kind: string, key: string[], value: number) =>
    diskMemo(at("memo"), compiler, 0).remember(kind, key, () => value);
  expect(recall("one", "k", ["ab", "c"], 1)).toBe(1);
  expect(recall("one", "k", ["ab", "c"], 2)).toBe(1);
  expect(recall("one", "k", ["a", "bc"], 3)).toBe(3);
  expect(recall("two", "k", ["ab", "c"], 4)).toBe(4);
  for (const name of readdirSync(at("memo"))) write(`memo/${name}`, "damaged");
  expect(recall("one", "k", ["ab", "c"], 5)).toBe(5);
});

describe("tasks side by side", () => {
  const { signal } = new AbortController();

  test.each([
    [2, ["a starts", "b starts", "a ends", "b ends"]],
    [1, ["a starts", "a ends", "b starts", "b ends"]],
  ])("with %i jobs", async (jobs, order) => {
    const log: string[] = [];
    const task = (name: string) => async () => {
      log.push(`${name} starts`);
      await Promise.resolve();
      log.push(`${name} ends`);
    };
    await sideBySide({ jobs, signal }, task("a"), task("b"));
    expect(log).toEqual(order);
  });

  test("a failure stops the other task", async () => {
    const untilStopped = (stop: AbortSignal) =>
      new Promise((_, reject) => stop.addEventListener("abort", reject));
    const failing = () => Promise.reject(new Error("first"));
    await expect(sideBySide({ jobs: 2, signal }, untilStopped, failing)).rejects.toThrow("first");
  });
});

describe("a process that builds again and again", () => {
  async function run(work: Work, canIgnore?) {
    const runner = new Runner({
      compiler: "one",
      directory: at(),
      signal: new AbortController().signal,
      onEvent() {},
    });
    const step = {
      name: "cargo",
      record: at("record"),
      settings: {},
      canIgnore,
      run: async (context) => ({ summary: work(context) ?? null }),
    };
    const result = await runner.run(step).catch(() => undefined);
    return {
      inputs: result?.inputs.map(({ path }) => path),
      read: [...runner.filesRead],
      outcome: runner.reports[0]!.outcome,
    };
  }
  const reading =
    (...names: string[]): Work =>
    ({ disk }) => {
      for (const name of names) disk.willRead("file", at(name));
      write("out", "built");
      disk.wrote(at("out"));
    };

  test("is told what a step read, whether it ran, was fresh or failed", async () => {
    write("a", "1");
    const paths = [at("a"), at("absent")];
    for (const outcome of ["ran", "fresh"])
      expect(await run(reading("a", "absent"))).toEqual({ inputs: paths, read: paths, outcome });
    write("a", "22");
    const failing: Work = ({ disk }) => {
      disk.willRead("file", at("b"));
      throw new Error("failed");
    };
    expect(await run(failing)).toMatchObject({ read: [...paths, at("b")], outcome: "failed" });
  });

  test("may ignore a change to an input, which another build still sees, but no change to an output", async () => {
    write("a", "1");
    await run(reading("a"));
    write("a", "22");
    const wasOne = ({ digest }) => digest === digestOf("1");
    for (let round = 0; round < 2; round++) expect((await run(reading("a"), wasOne)).outcome).toBe("fresh");
    expect((await run(reading("a"))).outcome).toBe("ran");
    write("out", "altered");
    expect((await run(reading("a"), () => true)).outcome).toBe("ran");
  });
});
