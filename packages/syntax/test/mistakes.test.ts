import { expect, test } from "@jest/globals";
import { parse, print, type Element } from "../src/index.ts";

/** A template with `▶` before each place at fault, and for each a code and words of its message or hint. */
type Case = [marked: string, ...expected: [code: string, words: string][]];

const CASES: Case[] = [
  ["<▶Group>\n  <Text/>\n", ["unclosed-element", "</Group>"]],
  ["<Group>\n  <▶Group>\n    <Text/>\n</Group>", ["unclosed-element", "Group"]],
  ["<Group>\n  <▶Stacker>\n</Group>", ["unclosed-element", "Stacker"]],
  ["<▶A>\n@settings { }", ["unclosed-element", "</A>"]],
  ["<Stacker>\n  <Text/>\n</▶Group>", ["mismatched-closing-tag", "`</Group>` does not close `<Stacker>`"]],
  ["<A><B/></▶B></A>", ["mismatched-closing-tag", "closes itself"]],
  ["<▶Text x=1\n<Text/>", ["unclosed-tag", "`/>`"]],
  ["<▶Group x=1\n  <Text/>\n</Group>", ["unclosed-tag", "`<Group`"]],
  ['<Button label=▶"Details @click=self.go/>\n<A/>', ["unclosed-string", "string"]],
  ['<Text text=▶"Hello/>\n<Text text="World"/>', ["unclosed-string", "string"]],
  ['<Text style={\n  font: ▶"abc\n  size: 1\n}/>', ["unclosed-string", "string"]],
  ['<Text text=▶"Hello”/>', ["unclosed-string", "smart quote"]],
  ["<Text text=▶{a + 1/>\n<Text x=1/>", ["unclosed-bracket", "`}`"]],
  ["<Group x=▶{a>\n  <Text/>\n</Group>", ["unclosed-bracket", "`}`"]],
  ["<A x={▶(a + 1}/>", ["unclosed-bracket", "`)`"]],
  ["<A x=▶[1, 2/>", ["unclosed-bracket", "`]`"]],
  ["if a ▶{\n  <Text/>\n", ["unclosed-bracket", "`}`"]],
  ["<Group>\n  for a in b ▶{\n    <Text/>\n</Group>", ["unclosed-bracket", "`}`"]],
  ["@settings {\n  .a ▶{\n    x: 1\n  .b {\n    y: 2\n  }\n}", ["unclosed-bracket", "`}`"]],
  ["@settings {\n  .a ▶{\n    x: 1\n}", ["unclosed-bracket", "`}`"]],
  ["@settings {\n  .a {\n    x: ▶{a + 1\n    y: 2\n  }\n}", ["unclosed-bracket", "`}`"]],
  ["if a ▶{\n  <A/>\nelse {\n  <B/>\n}", ["unclosed-bracket", "`}`"]],
  ["if a▶\n  <A x=1/>\n}", ["unexpected-token", "expected `{`"]],
  ["@settings {\n  .a▶\n    x: 1\n  }\n}", ["unexpected-token", "expected `{`"]],
  ['<A>\n  <B class=▶card" x=1/>\n  <C y="z"/>\n</A>', ["unexpected-token", "quotes"]],
  ["<▶A x=1\n  slot()\n</A>", ["unclosed-tag", "`<A`"]],
  ["<A>\n  ▶/* note\n</A>", ["unclosed-comment", "`*/`"]],
  ["<Text text=▶“Hi there”/>", ["unexpected-character", "smart quote"]],
  ["<Text x=1▶\u00a0y=2/>", ["unexpected-character", "non-breaking space"]],
  ["<A>\n▶\u00a0\u00a0<B/>\n</A>", ["unexpected-character", "non-breaking space"]],
  ["<Text text=▶'a b'/>", ["unexpected-character", '`"a b"`']],
  ['<A x=▶"C:\\chores"/>', ["unknown-escape", "`\\c`"]],
  ["<Text>▶Hello</Text>", ["text-content", "`text`"]],
  ["<Text>▶format this, don't {x}</Text>", ["text-content", "`text`"]],
  ["<Text text=▶self.title/>", ["missing-braces", "`{self.title}`"]],
  ["<A style={fill: ▶accent}/>", ["missing-braces", "`{accent}`"]],
  ["<A fill=▶#ff8800/>", ["unexpected-token", "rgb(255, 136, 0)"]],
  ["<A fill=rgba(0, 0, 0, ▶0.5)/>", ["unexpected-token", "`50%`"]],
  ["<A x={count ▶% 2}/>", ["unexpected-token", "`%%`"]],
  ['<A x={"é😀" + todos.▶len()}/>', ["unexpected-token", "Math::len(todos)"]],
  ["<A class=▶card/>", ["unexpected-token", 'class="card"']],
  ["<A x=1 ▶px/>", ["unexpected-token", "`1px`"]],
  ["<A x=1▶em y=2/>", ["unexpected-token", "`em` is not a unit"]],
  ["<A x={▶true_count}/>", ["unexpected-token", "self.true_count"]],
  ["<A x={▶REDUCED}/>", ["unexpected-token", "self.REDUCED"]],
  ["<A x={▶items[0].name}/>", ["unexpected-token", "self.items[0]"]],
  ["<A ▶/* note */ x=1/>", ["unexpected-token", "comment"]],
  ["<A ▶disabled/>", ["unexpected-token", "disabled=true"]],
  ["<A x={▶rgb(a, 2)} y=▶rgb(1, 2, 3, 4)/>", ["unexpected-token", "takes 3"], ["unexpected-token", "`rgba`"]],
  ["<A @click=self.go▶()/>", ["unexpected-token", "not called"]],
  ["<A x=bind:todo▶.done/>", ["unexpected-token", "whole property"]],
  ["<A @click=▶{self.go}/>", ["unexpected-token", "`self.go`"]],
  ["<A x={a ▶b}/>", ["unexpected-token", "expected an operator or `}`, found `b`"]],
  ["<▶div></div>", ["unexpected-token", "capital"]],
  ["if a ▶{}", ["unexpected-token", "read as an object"]],
  ["for i in 0▶..=5 {\n  <A/>\n}", ["unexpected-token", "cannot include its end"]],
  ["if a { <A/> }\n// note\n▶else { <B/> }", ["unexpected-token", "no comment"]],
  ["<A>\n  ▶@settings { }\n</A>", ["unexpected-token", "top level"]],
  ["<A x=@timeline {\n  0: 1\n  ▶10: 2\n}/>", ["unexpected-token", "comma"]],
  ["if a ▶= 1 {\n  <A x=▶/>\n}", ["unexpected-token", "`==`"], ["unexpected-token", "expected a value"]],
  [
    "<A x=▶a+b y=1 z=▶$viewport.width/>",
    ["missing-braces", "{a+b}"],
    ["missing-braces", "{$viewport.width}"],
  ],
  [
    '@settings {\n  .a {\n    x: 1▶em\n    y: 2▶;\n    t: ▶"abc\n    u: "d"\n  }\n}',
    ["unexpected-token", "unit"],
    ["unexpected-token", "semicolon"],
    ["unclosed-string", "string"],
  ],
];

test.each(CASES.map(([marked, ...expected]) => ({ marked, expected })))("$marked", ({ marked, expected }) => {
  const pieces = marked.split("▶");
  const places = expected.map((_, index) => {
    const lines = pieces
      .slice(0, index + 1)
      .join("")
      .split("\n");
    return { line: lines.length, column: [...lines.at(-1)!].length + 1 };
  });
  const found = parse(pieces.join("")).diagnostics.map((one) => ({
    ...one,
    words: `${one.message} ${one.hint}`,
  }));
  expect(found).toMatchObject(
    expected.map(([code, words], index) => ({
      code,
      ...places[index],
      words: expect.stringContaining(words),
    })),
  );
});

test("what surrounds a mistake stays in the tree", () => {
  const { tree } = parse("<Group a=1 b=#fff c=3>\n  Hello\n  <Text/>\n</Group>");
  expect((tree.items[0] as Element).closingName?.text).toBe("Group");
  expect(print(tree)).toBe("<Group a=1 c=3>\n    <Text/>\n</Group>\n");
});
