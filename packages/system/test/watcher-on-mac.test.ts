import { afterEach, expect, jest, test } from "@jest/globals";
import { EventEmitter } from "node:events";
import * as fs from "node:fs";
import { useScratch } from "./support.ts";

/** As each watch on a Mac is while their stream starts again. */
const deaf = jest.fn(() => Object.assign(new EventEmitter(), { close() {} }));
jest.unstable_mockModule("node:fs", () => ({ ...fs, watch: deaf }));
const { Watcher } = await import("../src/watcher.ts");

const { path, write } = useScratch();
const { platform } = process;
const runOn = (value: string) => Object.defineProperty(process, "platform", { value, configurable: true });
afterEach(() => {
  runOn(platform);
  jest.useRealTimers();
});

test("on a Mac, what changes while watches open is found by one more look", () => {
  jest.useFakeTimers();
  runOn("darwin");
  write("app/src/lib.pax", "old");
  const changed: string[] = [];
  const watcher = new Watcher(
    (change) => changed.push(change.path),
    () => {},
  );
  watcher.cover([path("app")]);
  const opened = deaf.mock.calls.length;

  write("app/src/lib.pax", "edited");
  jest.runOnlyPendingTimers();
  expect(changed).toEqual([path("app/src/lib.pax")]);
  // Opening a watch again would lose more events, and so call for another look.
  expect([deaf.mock.calls.length, jest.getTimerCount()]).toEqual([opened, 0]);
  watcher.close();
});
