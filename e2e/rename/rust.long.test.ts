// Renames that need rust-analyzer, in the released workspace.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import type Protocol from "vscode-languageserver-protocol";
import { removeScratch, snapshotOf } from "../support/projects.ts";
import { releasedWorkspace, Renamer } from "./support.ts";

jest.setTimeout(10 * 60_000);
const [BADGE, USES] = ["libs/ui/src/badge.rs", "apps/tracker/src/uses.rs"];
const USES_TEXT = `use pax_kit::*;
use ui::Badge as Chip;

struct Other { label: u8 }

pub fn shorthand(label: Property<String>) -> Chip { Chip { label, ..Default::default() } }
pub fn pattern(badge: ui::Badge) -> String { let ui::Badge { label, .. } = badge; label.get() }
pub fn in_macros(badge: &Chip) -> String { log::info!("{}", badge.label.get()); format!("{}", badge.label.get()) }
pub fn in_property(all: Property<Vec<Chip>>) -> String { all.get()[0].clone().label.get() }
pub fn other() -> u8 { Other { label: 1 }.label }

#[cfg(test)]
fn tested() -> String { Chip::default().label.get() }
`;
const project = releasedWorkspace({
  [USES]: USES_TEXT,
  "apps/tracker/src/lib.rs": (text) => `${text}\npub mod uses;\n`,
  "apps/tracker/tests/plain.rs": "fn read(badge: ui::Badge) { badge.label.get(); }\n",
});
let editor: Renamer;

beforeAll(async () => {
  editor = await Renamer.start(project.directory);
});
afterAll(async () => {
  await editor.client.stop();
  removeScratch();
});

test("references from a library reach an app of which no file is open", async () => {
  const found = await editor.ask<Protocol.Location[]>("references", BADGE, "Badge", {
    context: { includeDeclaration: false },
  });
  expect(found.map(({ uri }) => editor.fileOf(uri))).toEqual(["apps/tracker/src/issue_row.pax"]);
});

test("asking for a rename writes nothing in the workspace", async () => {
  const before = snapshotOf(project.directory);
  expect(Object.keys(await editor.editsFor(BADGE, "label", "caption"))).toHaveLength(5);
  expect(snapshotOf(project.directory)).toEqual(before);
});

test.each([
  [
    "code that cfg turns off",
    "#[cfg(windows)]\nfn off(badge: Chip) { badge.label.get(); }",
    /uses\.rs:15:29 may use it/,
  ],
  [
    "a macro's definition",
    "macro_rules! read { ($badge:expr) => { $badge.label.get() } }",
    /uses\.rs:14:47 may use it/,
  ],
  [
    "a doc test",
    "/// ```\n/// ui::Badge::default().label.get();\n/// ```\nfn shown() {}",
    /uses\.rs:15:1 .* doc test/,
  ],
])("an unsaved use in %s is a reason to refuse", async (_, code, reason) => {
  await editor.client.type(USES, USES_TEXT + code);
  await expect(editor.editsFor(BADGE, "label", "caption")).rejects.toThrow(reason);
  await editor.client.close(USES);
});

test("a type may not take a name that Rust code already uses", async () => {
  await expect(editor.editsFor(BADGE, "Badge", "Other")).rejects.toThrow(
    /already means something else at .*uses\.rs:4/,
  );
});

test("a name that Pax has nothing to do with is left to the editor's rust-analyzer", async () => {
  expect(await editor.ask("prepareRename", USES, "label: u8")).toBeNull();
  expect(await editor.ask("prepareRename", USES, "shorthand")).toBeNull();
});

test("a field's rename, begun in a Rust body, follows types through macros, patterns and properties", async () => {
  expect(await editor.rename(USES, "label.get()); format", "caption")).toEqual([
    "apps/tracker/src/issue_row.pax",
    USES,
    "apps/tracker/tests/plain.rs",
    "libs/ui/src/badge.pax",
    BADGE,
  ]);
  expect(project.read(USES)).toBe(
    USES_TEXT.replaceAll("{ label,", "{ caption: label,").replaceAll(".label.get", ".caption.get"),
  );
});

test("a component's rename keeps its aliases", async () => {
  await editor.rename("apps/tracker/src/issue_row.pax", "Badge", "Pill");
  expect(project.read("libs/ui/src/lib.rs")).toContain("pub use badge::Pill;");
  expect(project.read(USES)).toContain("use ui::Pill as Chip;");
  expect(project.read(USES)).not.toContain("Badge");
});

test("a workspace with Windows' line ends gets the same edits", async () => {
  const files = [BADGE, "libs/ui/src/badge.pax", "apps/tracker/src/issue_row.pax"];
  const editsWith = async (lineEnd: string) => {
    const convert = (text: string) => text.replaceAll("\n", lineEnd);
    const copy = releasedWorkspace({
      ...Object.fromEntries(files.map((file) => [file, convert])),
      [USES]: convert(USES_TEXT.replace("pub fn pattern", "/* é 😀 */ pub fn pattern")),
      "apps/tracker/src/lib.rs": (text) => convert(`${text}\npub mod uses;\n`),
    });
    const other = await Renamer.start(copy.directory);
    const edits = await other.editsFor(BADGE, "label", "caption").finally(() => other.client.stop());
    return Object.fromEntries(Object.entries(edits).map(([uri, list]) => [other.fileOf(uri), list]));
  };
  const expected = await editsWith("\n");
  expect(Object.keys(expected).sort()).toEqual([...files, USES].sort());
  expect(await editsWith("\r\n")).toEqual(expected);
});
