import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { contextAfter } from "../src/cursor.ts";

test.each([
  ["", "node"],
  ["<Group>", "node"],
  ["<", "tag"],
  ["<Group></", "closing-tag"],
  ["<Group ", "name"],
  ["<Group x=", "value"],
  ["<Group x=1px ", "name"],
  ["<Group x={", "name-or-expression"],
  ["<Group x={1 + ", "expression"],
  ["<Group x={a ? b : ", "expression"],
  ["<Group x={a <B::", "expression"],
  ["<Group x=1px\n<", "tag"],
  ["if ", "expression"],
  ["slot(0) ", "node"],
  ["@settings { ", "rule"],
  ["@settings { @tick: ", "value"],
  ["@settings { .a { x: 1px\n", "name"],
  ['<Text text="half ', "string"],
  ["@settings { .", "selector"],
  ["@timeline fade { #", "selector"],
  ["@settings { @tick: self.", "value"],
  ["// <Group ", "nothing"],
  ["/* <Group ", "nothing"],
  ["<!-- <Group --> ", "node"],
])("after %j comes a %s", (text, expects) => {
  expect(contextAfter(text).expects).toBe(expects);
});

test.each([
  ["<Text style={ font: { size: ", { tag: "Text" }, ["style", "font", "size"]],
  ["<Text style={ a: 1, ", { tag: "Text" }, ["style"]],
  ["<Text @click=", { tag: "Text" }, ["@click"]],
  ["@settings { #title { fill: ", { selector: "#title" }, ["fill"]],
])("%j is a value of its owner, at its path", (text, owner, path) => {
  expect(contextAfter(text)).toMatchObject({ owner, path });
});

test("only the loops and tags that are still open count", () => {
  const { loops, openTags } = contextAfter(
    "for a in old { <Dot/> } <Group><Frame></Frame> for (row, i) in self.rows { <Ring> for n in 0..3 { ",
  );
  expect(openTags).toEqual(["Group", "Ring"]);
  expect(loops).toMatchObject([
    { item: "row", index: "i", source: "self.rows" },
    { item: "n", index: undefined, source: "0..3" },
  ]);
});

test("any sequence of tokens has a context", () => {
  const tokens = '<A </A < > /> { } [ ] ( ) = : ? , " x for if slot in @settings .a @b //'.split(" ");
  const texts = fc.array(fc.constantFrom(...tokens, " ", "\n"), { maxLength: 30 }).map((it) => it.join(""));
  fc.assert(
    fc.property(texts, (text) => typeof contextAfter(text).expects === "string"),
    { seed: 4, numRuns: 3000 },
  );
});
