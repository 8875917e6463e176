import { describe, expect, test } from "@jest/globals";
import { parse } from "@paxc/syntax";
import { readFileSync } from "node:fs";
import { toEngineJson } from "@paxc/pax";
import { tagsOf } from "../src/template/index.ts";
import { brief, lowerSubject } from "./template-subject.ts";

/** A text and what Pax 0.39.1 makes of it: the attributes of its one tag, the whole component, or a refusal. */
interface Corner {
  text: string;
  attributes?: unknown;
  component?: unknown;
  refused?: true;
}

const corners = readFileSync(new URL("template-corners.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line) as Corner);

/** As JSON text, in which negative zero is zero. */
const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

describe("corners of the grammar", () => {
  test.each(corners.filter(({ refused }) => !refused))(
    "$text is lowered as Pax does",
    ({ text, attributes, component }) => {
      const { diagnostics, template, settings, timelines } = lowerSubject(text);
      expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
      const ours = component ? { template, settings, timelines } : template.nodes[0]!.settings!;
      expect(plain(JSON.parse(toEngineJson(ours)))).toEqual(component ?? attributes);
    },
  );

  test.each(corners.filter(({ refused }) => refused))("$text is refused, as by Pax", ({ text }) => {
    expect(lowerSubject(text).diagnostics.map(({ severity }) => severity)).toContain("error");
  });
});

test.each([
  ["<A x=99999999999999999999/>", "1:6 invalid-number"],
  ["<A x={1 2}/>", "1:7 invalid-number"],
  ["<A x=rgb(300, 0, 0)/>", "1:10 invalid-color"],
  ["<A x=hsl(200deg, 60%, 50%)/>", "1:10 invalid-color"],
  ["<A x=Some([{a}])/>", "1:12 invalid-value"],
  ["<A x={/* note */ a}/>", "1:7 invalid-value"],
  ["<A id=a id=b/>", "1:9 invalid-selector-attribute"],
  ['@settings { .a { class: "b" } }', "1:18 invalid-selector-attribute"],
  ["<A x=@gradient { 0%: TEAL }/>", "1:6 invalid-gradient"],
  ["@timeline { frames: 10 }", "1:13 invalid-timeline"],
  ["<Router><A/></Router>", "1:10 invalid-route"],
  [
    '<Router><Route path="/" metadata=RouteMetadata {title: "t", index: true}/></Router>',
    "1:34 invalid-route",
  ],
  ["for a in rows[0].cells { <A/> }", "1:10 shortened-loop-source"],
])("%j gives %s", (text, expected) => {
  expect(lowerSubject(text).diagnostics.map(brief)).toEqual([expected]);
});

test("numbers survive being stored as JSON, and reach the engine exact", () => {
  const stored = plain(lowerSubject("<A x=[9223372036854775807, 1.0, -0.0, 1]/>").template) as object;
  expect(toEngineJson(stored).match(/"[IF]64":[^}]*/g)).toEqual([
    '"I64":9223372036854775807',
    '"F64":1.0',
    '"F64":-0.0',
    '"I64":1',
  ]);
});

test("a string that looks like a number's JSON is left alone", () => {
  expect(toEngineJson({ String: '{"F64":1}' })).toBe(JSON.stringify({ String: '{"F64":1}' }));
});

test("an inlined template's places count from its own first character", () => {
  const text = "#[inlined(\n    <A x=1/>\n    <B/>\n)]";
  const { template } = lowerSubject(text, { start: 10, end: text.length - 2 });
  expect(template).toEqual(lowerSubject("<A x=1/>\n    <B/>").template);
});

test("a string that spans lines is the same in a file saved with CRLF", () => {
  expect(lowerSubject('<A x="a\r\nb"/>').template).toEqual(lowerSubject('<A x="a\nb"/>').template);
});

test("tags are listed once each, in the order of the text", () => {
  const { tree } = parse("<B>if a { <Router/> } else { <B/> } for i in 0..1 { <A/> }</B>");
  expect(tagsOf(tree).map(({ text, span }) => [text, span.start])).toEqual([
    ["B", 1],
    ["Router", 11],
    ["A", 53],
  ]);
});
