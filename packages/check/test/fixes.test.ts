import { applyEdits, compatibleFixes, type Diagnostic } from "@paxc/diagnostics";
import { expect, test } from "@jest/globals";
import { fixtures, unmark } from "./fixtures.ts";
import { baseFiles, diagnosticsWith } from "./stand-in.ts";

const TEMPLATE = "src/lib.pax";
/** An event that is put right may show that its handler was written for the wrong one. */
const errorsIn = (found: readonly Diagnostic[]) =>
  found.filter(({ severity, code }) => severity === "error" && code !== "mismatched-handler").length;

test("each fix in the fixtures removes its mistake, and brings no error", () => {
  const failures: string[] = [];
  let tried = 0;
  for (const fixture of fixtures) {
    const files = { ...baseFiles, ...unmark(fixture, (path) => baseFiles[path]!).files };
    const before = diagnosticsWith(files);
    for (const { file: path, line, message, fixes = [] } of before) {
      const alike = (found: readonly Diagnostic[]) =>
        found.filter((it) => it.message === message && it.line === line).length;
      for (const { title, edits } of fixes.slice(0, 1)) {
        const after = diagnosticsWith({ ...files, [path]: applyEdits({ path, text: files[path]! }, edits) });
        if (alike(after) >= alike(before) || errorsIn(after) > errorsIn(before))
          failures.push(`${fixture.title}: ${message}: ${title}`);
        tried++;
      }
    }
  }
  expect(failures).toEqual([]);
  expect(tried).toBeGreaterThan(50);
});

/** After as many rounds of certain fixes as there are. */
function fixed(text: string): string {
  const found = diagnosticsWith({ [TEMPLATE]: text });
  const fixes = compatibleFixes(found.flatMap(({ fixes = [] }) => fixes.filter((it) => it.isCertain)));
  const edits = fixes.flatMap((fix) => fix.edits);
  return edits.length > 0 ? fixed(applyEdits({ path: TEMPLATE, text }, edits)) : text;
}

test.each([
  ["<Group class=a/>", '<Group class="a"/>'],
  ['<Text text="😀" class=a-b x=1px/>', '<Text text="😀" class="a-b" x=1px/>'],
  ["<Group class=a\n  x=1px class=b class=c></Group>", '<Group class=["a", "b", "c"]\n  x=1px></Group>'],
  ['<Group class=["a", "b"] class="c"/>', '<Group class=["a", "b", "c"]/>'],
  ["<Rectangle stroke={color: RED, width: 1px}/>", "<Rectangle stroke={paint: RED, width: 1px}/>"],
  ["<Rectangle stroke={{color: RED}}/>", "<Rectangle stroke={{paint: RED}}/>"],
  [
    "<Rectangle class=a/> @settings { .a { stroke: { color: RED } } }",
    '<Rectangle class="a"/> @settings { .a { stroke: { paint: RED } } }',
  ],
  ["<Rectangle fill={Fill::Solid(RED)}/>", "<Rectangle fill={Paint::Solid(RED)}/>"],
  ["<Button border_radius=2/>", "<Button corner_radius=2/>"],
  ["if 1 === 1 { <Group/> }", "if 1 == 1 { <Group/> }"],
])("%s is fixed unseen", (text, expected) => {
  expect(fixed(text)).toBe(expected);
});

test.each([
  "<Group class=self.title/>",
  '<Group class=title ? "a" : "b"/>',
  '<Group class="a" class={title}/>',
  "<Rectangle stroke={color: RED, paint: BLUE}/>",
  "<Text text={titel}/>",
  "<Bagde/>",
])("%s is left to its author", (text) => {
  expect(diagnosticsWith({ [TEMPLATE]: text })).not.toEqual([]);
  expect(fixed(text)).toBe(text);
});

test.each([
  ["<Rectangle fill=#f00/>", "<Rectangle fill=rgb(255, 0, 0)/>"],
  ["<Group x=1 px/>", "<Group x=1px/>"],
  ["<Group x: 1px/>", "<Group x= 1px/>"],
  ["<Group x=1px + 2px/>", "<Group x={1px + 2px}/>"],
  ["<Text text='a'/>", '<Text text="a"/>'],
  ["<Group></Grup>", "<Group></Group>"],
  ["<Bagde></Bagde><Bagde/>", "<Badge></Badge><Badge/>"],
])("%s has a fix", (text, expected) => {
  const [first] = diagnosticsWith({ [TEMPLATE]: text });
  expect(applyEdits({ path: TEMPLATE, text }, first!.fixes![0]!.edits)).toBe(expected);
});
