import { expect, test } from "@jest/globals";
import { editableComponent, withNode, withTemplate } from "../src/index.ts";
import { mapOf } from "./support.ts";

const map = mapOf("if wide {\n    <Pair/>\n    <Dot/> <Dot/>\n}\n");
const replaced = (name: string, id: number, text: string) =>
  withNode(map.nodeNumbered(editableComponent(map, name), id)!, text);

test.each([
  [1, "", "if wide {\n    <Dot/> <Dot/>\n}\n"],
  [3, " ", "if wide {\n    <Pair/>\n    <Dot/> \n}\n"],
  [2, "<Pair/> // $& note", "if wide {\n    <Pair/>\n    <Pair/> // $& note\n <Dot/>\n}\n"],
  [0, "<Dot/>\n", "<Dot/>\n"],
])("node %d is replaced with %j", (id, text, expected) => {
  expect(replaced("App", id, text)).toBe(expected);
});

test("an inlined template changes inside its attribute, and only if Rust can still read it", () => {
  const pair = editableComponent(map, "crate::Pair");
  expect(replaced("Pair", 1, "<Dot size=3/>")).toContain("#[inlined(<Dot/> <Dot size=3/>)]\npub struct Pair");
  expect(withTemplate(pair, "<Dot/> // one")).toContain("#[inlined(<Dot/> // one\n)]");
  expect(() => withTemplate(pair, "<!-- ) -->")).toThrow("Rust could not read");
});

test("what does not parse, or names nothing, is refused with its cause", () => {
  expect(() => replaced("App", 1, "<Dot")).toThrow(/^the new source:1:/);
  expect(() => replaced("App", 1, "<Dot/>\n@settings {}")).toThrow("cannot hold `@settings`");
  expect(() => editableComponent(map, "Dott")).toThrow(/no component `Dott`.*`Dot`/);
});
