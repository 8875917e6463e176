// Kinds of fault that users of Pax and of similar tools have reported.
import { expect, test } from "@jest/globals";
import { useBaseProject } from "./support.ts";

const base = useBaseProject();

test.each([
  ["an unclosed element", "<Group>\n<Text/>", "error", 2, /`<Group>` is never closed/],
  ["an unclosed tag", "<Text x=1\n<Group/>", "error", 2, /Text/],
  ["an unclosed brace", "<Text text={title/>\n<Group/>", "error", 12, /`\{`.*never closed/],
  ["an unclosed string", '<Text text="a/>\n<Group/>', "error", 12, /string is never closed/],
  ["a property that does not exist", "<Scroller scroll_y=bind:ratio/>", "warning", 11, /`scroll_pos_y`/],
  [
    "a function that does not exist",
    "<Text x={Math::nearest(ratio)}/>",
    "warning",
    16,
    /no function `nearest`/,
  ],
  ["pixels for a plain number", "<Badge level=18px/>", "warning", 14, /`f64`.*`Size`/],
  ["a subtraction without spaces", "<Text x={count-1}/>", "warning", 10, /`count - 1`/],
  ["a hex colour", "<Rectangle fill=#123456/>", "error", 17, /rgb\(18, 52, 86\)/],
  ["a class without quotes", "<Rectangle class=card/>", "error", 18, /"card"/],
  ["a single percent sign as the remainder", "<Text x={count % 2}/>", "error", 16, /`%%`/],
  ["single quotes", "<Text text='text'/>", "error", 12, /"text"|double quotes/],
])("%s", (_, template, severity, column, words) => {
  const { diagnostics } = base.compile({ "src/lib.pax": template });
  expect(diagnostics).toMatchObject([{ severity, line: 1, column }]);
  expect(`${diagnostics[0]!.message} ${diagnostics[0]!.hint}`).toMatch(words);
});
