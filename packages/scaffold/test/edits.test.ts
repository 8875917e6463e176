import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parse } from "smol-toml";
import { addToHeader } from "../src/edit-rust.ts";
import { TomlDocument } from "../src/edit-toml.ts";

function withMember(text: string, member = "new"): string {
  const document = new TomlDocument("Cargo.toml", text);
  document.addItem("workspace", "members", member);
  return document.text;
}

test.each([
  ["", '[workspace]\nmembers = ["new"]\n'],
  ["[package]\nname = 'a'", "[package]\nname = 'a'\n\n[workspace]\nmembers = [\"new\"]\n"],
  ["[workspace] # all\n\n# next\n[profile]\n", '[workspace] # all\nmembers = ["new"]\n\n# next\n[profile]\n'],
  ['[workspace]\nmembers = ["a"] # ]\n', '[workspace]\nmembers = ["a", "new"] # ]\n'],
  ['[workspace]\nmembers = [\n  "a", # one\n]\n', '[workspace]\nmembers = [\n  "a", # one\n  "new",\n]\n'],
  [
    '[workspace]\r\nmembers = [\r\n\t"a" # one, two\r\n]\r\n',
    '[workspace]\r\nmembers = [\r\n\t"a", # one, two\r\n\t"new"\r\n]\r\n',
  ],
  ["[workspace]\nmembers = [\n]\n", '[workspace]\nmembers = [\n    "new",\n]\n'],
  ['workspace.resolver = "2"\n', 'workspace.resolver = "2"\nworkspace.members = ["new"]\n'],
  ["workspace = { members = [] }\n", 'workspace = { members = ["new"] }\n'],
])("a member is added to %j", (before, after) => {
  expect(withMember(before)).toBe(after);
});

test("whatever an array's layout, the member goes last and every character stays", () => {
  const gap = fc.constantFrom("", " ", "\n", "\n    ", ' # a, "b" ]\n');
  const items = fc.array(fc.tuple(gap, gap), { maxLength: 3 });
  fc.assert(
    fc.property(items, fc.boolean(), gap, fc.string({ unit: "grapheme" }), (gaps, trails, last, member) => {
      const list = gaps.map(([before, after]) => `${before}"x"${after}`).join(",");
      const text = `[workspace]\nmembers = [${list}${trails && list ? "," : ""}${last}]\n`;
      const edited = withMember(text, member);
      expect(parse(edited)).toEqual({ workspace: { members: [...gaps.map(() => "x"), member] } });
      expect([...edited].reduce((rest, char) => (rest.startsWith(char) ? rest.slice(1) : rest), text)).toBe(
        "",
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a broken file is refused with its place", () => {
  expect(() => withMember("[workspace]\nmembers = [,]")).toThrow(/^Cargo\.toml:2:12: /);
});

test.each([
  ["", "NEW\n"],
  ["/// Doc\nstruct A;\n", "NEW\n\n/// Doc\nstruct A;\n"],
  ["//! Crate\n\n/// Doc\nstruct A;\n", "//! Crate\n\nNEW\n\n/// Doc\nstruct A;\n"],
  [
    "#![allow(x)]\nuse a::{\n  b, // c;\n}; // why\nfn f() {}\n",
    "#![allow(x)]\nuse a::{\n  b, // c;\n}; // why\n\nNEW\nfn f() {}\n",
  ],
  [
    '#[path = "];"]\npub(crate) mod a;\r\n#[cfg(test)]\r\nmod t { use b; }',
    '#[path = "];"]\npub(crate) mod a;\r\n\r\nNEW\r\n#[cfg(test)]\r\nmod t { use b; }',
  ],
])("a line joins the header of %j", (before, after) => {
  expect(addToHeader(before, ["NEW"])).toBe(after);
});
