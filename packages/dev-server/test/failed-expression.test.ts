import { expect, test } from "@jest/globals";
import { analyse } from "@paxc/analysis";
import { sketch } from "../../rust/test/crates.ts";
import { describeFailedExpression, isExpressionFailure } from "../src/failed-expression.ts";

const TEMPLATE = `<Group x={self.rows[ 99 ].left}/>
<Group x={(rows[at].left)px}/>
<Group x={open ? self.rows[0].top : 1.50}/>
<Group x={twice[3]}/>
<Group y={twice[3]}/>
if rows[at].shown { <Group/> }
for cell in grid.cells { <Group/> }`;

const analysis = analyse(
  sketch({
    app: {
      files: {
        "src/lib.rs": `use pax_kit::*; runnable! { root: App } #[pax] #[file("lib.pax")] pub struct App {}
          #[pax] #[primitive("GroupInstance")] pub struct Group {} #[pax] #[inlined(<Group/>)] pub struct BlankComponent {}`,
        "src/lib.pax": TEMPLATE,
      },
      dependencies: { pax_kit: "pax-kit" },
    },
    "pax-kit": { files: { "src/lib.rs": "" }, checksum: "kit" },
  }),
);

test.each([
  ["Failed to compute expr: rows[99].left: paxel interpreter: out of bounds: 99", [1], "out of bounds: 99"],
  ["Failed to compute expr: (rows[at].left)px: no", [2], "no"],
  ["Failed to compute expression open ? rows[0].top : 1.5: no: never", [3], "no: never"],
  ["Failed to compute expr: twice[3]: no", [4, 5], "no"],
  ['Failed to compute expression: "list index out of bounds: 2"', [6], "list index out of bounds: 2"],
  ['Failed to compute expression: "Field not found: cells"', [7], "Field not found: cells"],
  ["Failed to parse boolean expression: rows[at].shown", [6], "its value is not a boolean"],
])("%s", (warning, lines, cause) => {
  expect(isExpressionFailure(warning)).toBe(true);
  const { line, related = [], message } = describeFailedExpression(warning, analysis)!;
  expect([line, ...related.map((it) => it.line)]).toEqual(lines);
  expect(message).toBe(`this expression failed: ${cause}`);
});

test("an expression that no template has is given no place", () => {
  expect(describeFailedExpression("Failed to compute expr: other[1]: no", analysis)).toBeUndefined();
});
