import { expect, test } from "@jest/globals";
import { editSource } from "../src/index.ts";

const SOURCE = `//! A shop.
use std::{fmt, collections::Map};

/// Holds things; {even braces}.
#[derive(Clone)]
pub struct Shelf<T> {
    items: Map<u8, Vec<T>>,
    pub label: String,
}

const EMPTY: Shelf<u8> = Shelf { items: Map::EMPTY, label: String::new() };

impl<T: Into<u8>> Shelf<T> where T: Clone {
    pub const fn new() -> Self {
        Self { items: Map::new(), label: "Map".into() }
    }

    fn count(&self) -> usize {
        let mut total: usize = self.items.len() + [0; 2].len();
        total
    }
}

impl<T> fmt::Display for Shelf<T> {
    #[cfg(unix)]
    fn fmt(&self) {}
    #[cfg(windows)]
    fn fmt(&self) {}
}

fn count() {}
`;

/** The lines that an edit changes, by number. */
function changed(edit) {
  const [before, after] = [SOURCE, editSource(SOURCE, edit)].map((text) => text.split("\n"));
  expect(after).toHaveLength(before.length);
  return Object.fromEntries(
    after.flatMap((line, at) => (line === before[at] ? [] : [[at + 1, line.trim()]])),
  );
}

test.each([
  [{ remove: ["Shelf"] }, { 4: "", 5: "", 6: "", 7: "", 8: "", 9: "" }],
  [{ remove: ["use Map", "EMPTY", "count"] }, { 2: "", 11: "", 31: "" }],
  [{ remove: ["Shelf::fmt"] }, { 25: "", 26: "", 27: "", 28: "" }],
  [{ rename: "Shelf::count", to: "old" }, { 18: "fn old(&self) -> usize {" }],
  [
    { in: ["Shelf::new"], replace: "Map", with: "Ids" },
    { 15: 'Self { items: Ids::new(), label: "Map".into() }' },
  ],
  [{ in: ["Shelf"], field: "items", type: "List<T>" }, { 7: "items: List<T>," }],
  [{ in: ["Shelf"], addField: "size: u8" }, { 6: "pub struct Shelf<T> { size: u8," }],
  [
    { in: ["Shelf::new"], to: "Self", addField: "size: 0" },
    { 15: 'Self { size: 0, items: Map::new(), label: "Map".into() }' },
  ],
  [
    { in: ["Shelf::count"], local: "total", value: "twice($)" },
    { 19: "let mut total: usize = twice(self.items.len() + [0; 2].len());" },
  ],
  [{ in: ["count"], prepend: "note();" }, { 31: "fn count() { note();}" }],
])("%j changes only its own lines", (edit, lines) => {
  expect(changed(edit)).toEqual(lines);
});

test("keepOnly leaves one item, and the file's own comment", () => {
  expect(editSource(SOURCE, { keepOnly: ["count"] }).replace(/\n+/g, "\n")).toBe(
    "//! A shop.\nfn count() {}\n",
  );
});

test.each([
  [{ remove: ["Shelf::missing"] }, "there is no item `Shelf::missing`"],
  [{ in: ["count"], replace: "Map", with: "Ids" }, "`count` has nothing for"],
  [{ in: ["Shelf::count"], local: "sum", value: "0" }, "expected one `let sum`, and found 0"],
])("%j is refused", (edit, message) => {
  expect(() => editSource(SOURCE, edit)).toThrow(message);
});
