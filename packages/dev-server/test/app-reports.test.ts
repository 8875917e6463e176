import { expect, test } from "@jest/globals";
import { resolve } from "node:path";
import { PassThrough } from "node:stream";
import { AppReports } from "../src/app-reports.ts";
import { Console } from "../src/console.ts";
import { LogBook } from "../src/log-book.ts";
import { OwnFiles } from "../src/own-files.ts";
import { Pages } from "../src/pages.ts";

function connect() {
  const [directory, stream, logs] = [resolve("/shop/apps/till"), new PassThrough(), new LogBook()];
  const files = new OwnFiles(directory, () => new Set([resolve("/shop/libs/money/src/lib.rs")]));
  const console = new Console({ directory, stream });
  const pages = new Pages(new AppReports({ console, logs, files, appOf: () => undefined }));
  return {
    send: (message: object) => pages.receive(() => {}, JSON.stringify(message)),
    printed: () => String(stream.read() ?? ""),
    entries: () => logs.read(0, 5000).entries.map(({ level, message }) => `${level}: ${message}`),
  };
}

test("output and panics are kept in the log book, with places only in the user's files", () => {
  const { send, printed, entries } = connect();
  send({ kind: "output", level: "info", text: "paid", place: { file: "libs/money/src/lib.rs", line: 4 } });
  send({ kind: "output", level: "warn", text: "odd", place: { file: "~engine/pax/src/lib.rs", line: 9 } });
  send({ kind: "output", level: "debug", text: "quiet" });
  send({ kind: "panic", message: "no\x1b[2Jchange", file: "other.rs", line: 2, column: 3 });
  expect(entries()).toEqual([
    "info: [../../libs/money/src/lib.rs:4] paid",
    "warn: odd",
    "debug: quiet",
    "error: panicked at other.rs:2:3:\nno\x1b[2Jchange",
  ]);
  const text = printed();
  expect(text).toContain("no␛[2Jchange");
  expect(text).not.toContain("quiet");
});

test("malformed output is ignored, and a flood is cut short", () => {
  const { send, entries } = connect();
  send({ kind: "output", level: "constructor", text: "x" });
  send({ kind: "output", level: "log", text: "x", place: null });
  send({ kind: "output", level: "log", text: "x".repeat(20_000) });
  send({ kind: "skipped", count: "\x1b" });
  expect(entries()).toEqual([]);
  for (let left = 1900; left > 0; left--) send({ kind: "output", level: "log", text: "again" });
  expect(entries().length).toBeGreaterThanOrEqual(1000);
  expect(entries().length).toBeLessThan(1500);
});
