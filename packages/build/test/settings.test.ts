import { expect, test } from "@jest/globals";
import type { Project } from "@paxc/cargo";
import { chooseEntry } from "../src/entries.ts";
import { readSettings } from "../src/settings.ts";

const settingsOf = (paxc: object, text = "") =>
  readSettings({ host: { paxc }, sources: { read: () => text } } as unknown as Project);

test("a misspelt setting is a warning at its key", () => {
  const { denyWarnings, diagnostics } = settingsOf(
    { deny_warnings: true },
    "[package.metadata.paxc]\ndeny_warnings = true",
  );
  expect(denyWarnings).toBe(false);
  expect(diagnostics).toMatchObject([
    { severity: "warning", line: 2, hint: "did you mean `deny-warnings`?" },
  ]);
});

test("settings of the wrong type are ignored, with a warning each", () => {
  const settings = settingsOf({ "deny-warnings": "yes", allow: "all" });
  expect(settings).toMatchObject({ denyWarnings: false, allow: [], diagnostics: { length: 2 } });
});

test.each(["tuned", "stock"])("the engine may be %s", (engine) => {
  expect(settingsOf({ engine }).diagnostics).toEqual([]);
});

test.each([
  ["stok", "did you mean `stock`?"],
  [false, undefined],
])("the engine %p is a warning at its key", (engine, hint) => {
  const { diagnostics } = settingsOf(
    { engine },
    `[package.metadata.paxc]\nengine = ${JSON.stringify(engine)}`,
  );
  expect(diagnostics.map((it) => [it.severity, it.line, it.message, it.hint])).toEqual([
    ["warning", 2, '`engine` must be `"tuned"` or `"stock"`', hint],
  ]);
});

test("a root is chosen by its whole name or its last parts", () => {
  const entries = ["crate::App", "crate::a::Shop", "crate::b::Shop"];
  expect([undefined, "App", "b::Shop"].map((name) => chooseEntry(entries, name))).toEqual([
    "crate::App",
    "crate::App",
    "crate::b::Shop",
  ]);
  expect(() => chooseEntry(entries, "Shop")).toThrow("could be any of");
  expect(() => chooseEntry(entries, "hop")).toThrow("the roots are `crate::App`");
});
