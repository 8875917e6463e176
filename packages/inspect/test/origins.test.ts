import { expect, test } from "@jest/globals";
import { explain, type Layer } from "../src/index.ts";
import { mapOf } from "./support.ts";

const map = mapOf(`// One.
if wide {
    // Two.
    <Pair/>
} else {
    <Dot class="a" scale_x=50% scale=10% size=bind:wide/>
}
@settings {
    .a { opacity: 0.1 }
    if wide { .a { opacity: 0.2 } } else { .a { opacity: {0.3} } }
}
@timeline { .a { x: { 0: 0px, 10: 5px } } }
`);
const dot = { owner: "crate::App", path: [0, 1], type: "crate::Dot" };
const layer = (given: Partial<Layer> = {}) => ({
  selector: null,
  theme: null,
  isTimeline: false,
  applies: true,
  ...given,
});
const originOf = (name: string, ...layers: Layer[]) =>
  explain(map, dot, { own: { [name]: null }, common: {}, layers: { [name]: layers } }).origins[name];

test("a path skips comments and runs through the branches of an `if`", () => {
  expect(map.nodeAt(dot)?.id).toBe(4);
  expect(map.placeOfNode(dot)).toEqual({ file: "src/lib.pax", line: 6, column: 5 });
  expect(map.placeOfNode({ ...dot, path: [0] })).toMatchObject({ line: 2 });
  expect(map.placeOfNode({ ...dot, path: [0, 2] })).toBeNull();
  expect(map.placeOfNode({ ...dot, owner: "crate::Pair", path: [1] })).toEqual({
    file: "src/lib.rs",
    line: 6,
    column: 18,
  });
});

test("of rules with one selector, the last that applies wins", () => {
  const rule = (applies: boolean) => layer({ selector: ".a", applies });
  expect(originOf("opacity", rule(true), rule(false), rule(true))).toMatchObject({
    ...{ kind: "rule", form: "expression", text: "{0.3}" },
    overrides: [{ text: "0.1", form: "literal" }],
  });
  expect(originOf("opacity", rule(true), rule(true), rule(false))).toMatchObject({ text: "0.2" });
});

test("one axis wins over the pair, and a binding, a timeline and a default are told apart", () => {
  expect(originOf("scale_x", layer(), layer())).toMatchObject({ text: "50%", overrides: [{ text: "10%" }] });
  expect(originOf("size", layer())).toMatchObject({ kind: "attribute", form: "binding" });
  expect(originOf("x", layer({ selector: ".a", isTimeline: true }))).toMatchObject({
    kind: "timeline",
    source: { line: 12 },
  });
  expect(originOf("size")).toMatchObject({ kind: "default", source: { file: "src/lib.rs", line: 10 } });
});

test("only the app's own sources can be opened", () => {
  expect(map.realPathOfShown("src/dot.pax")).toBe("/app/src/dot.pax");
  expect(map.realPathOfShown("../secret.txt")).toBeUndefined();
});
