import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { Writable } from "node:stream";
import { terminalReporter } from "../src/terminal.ts";

beforeEach(() => {
  jest.useFakeTimers();
  Object.assign(process.env, { NO_COLOR: "", FORCE_COLOR: "", TERM: "xterm" });
});
afterEach(() => void jest.useRealTimers());

/** What is printed in each ten seconds of a step that takes thirty. */
function longStep(terminal: object) {
  let printed = "";
  const stream = Object.assign(new Writable(), terminal, {
    write: (text: string) => Boolean((printed += text)),
  });
  const reporter = terminalReporter({ directory: ".", stream });
  reporter.onEvent({ kind: "started", step: "cargo", reason: "" });
  reporter.onEvent({ kind: "progress", step: "cargo", message: `3/98 ${"pax-std ".repeat(20)}` });
  const periods = [1, 2, 3].map(() => {
    jest.advanceTimersByTime(10_000);
    const period = printed;
    printed = "";
    return period;
  });
  reporter.close();
  expect(jest.getTimerCount()).toBe(0);
  return periods;
}

test("a long step is never silent in a log, which gets whole plain lines", () => {
  for (const period of longStep({})) {
    expect(period).toMatch(/cargo \[\d+\.\d s\] 3\/98 pax-std.*\n$/);
    expect(period).not.toContain("\x1b");
    expect(period.split("\n").length).toBeLessThan(6);
  }
});

test("a terminal gets one line, redrawn within its width", () => {
  const drawings = longStep({ isTTY: true, columns: 40 })[1]!.split("\r\x1b[K").slice(1);
  expect(new Set(drawings).size).toBeGreaterThan(10);
  for (const line of drawings) expect(line).toMatch(/^.{39}$/);
});

test("NO_COLOR keeps escape codes from a terminal", () => {
  process.env["NO_COLOR"] = "1";
  expect(longStep({ isTTY: true }).join("")).not.toContain("\x1b");
});
