import { describe, expect, test } from "@jest/globals";
import type { Span } from "@paxc/diagnostics";
import {
  MAX_NESTING,
  MAX_OPERATOR_DEPTH,
  parse,
  print,
  printExpression,
  type Element,
  type Expression,
} from "../src/index.ts";
import { withoutSpans } from "./support.ts";

function firstElement(text: string): Element {
  const { tree, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return tree.items[0] as Element;
}

function expressionOf(text: string): Expression {
  const [attribute] = firstElement(`<A x={${text}}/>`).attributes;
  if (attribute?.kind !== "property" || attribute.value.kind !== "braced")
    throw new Error(`${text} is no expression`);
  return attribute.value.expression;
}

function grouped(node: Expression): string {
  if (node.kind === "infix") return `(${grouped(node.left)} ${node.operator.text} ${grouped(node.right)})`;
  if (node.kind === "prefix") return `(${node.operator.text}${grouped(node.operand)})`;
  if (node.kind === "ternary")
    return `(${grouped(node.condition)} ? ${grouped(node.whenTrue)} : ${grouped(node.whenFalse)})`;
  return printExpression(node);
}

describe("expressions", () => {
  test.each([
    ["a - b - c * d %% e", "((a - b) - ((c * d) %% e))"],
    ["-a ^ b ^ c", "((-a) ^ (b ^ c))"],
    ["a || !b && c == d < e", "(a || ((!b) && ((c == d) < e)))"],
    ["a ?? b ?? c || d", "(a ?? (b ?? (c || d)))"],
    ["a ?? b ? c : d ? e : f", "((a ?? b) ? c : (d ? e : f))"],
    ["-1..5 + 1", "((-1..5) + 1)"],
    ["a-1", "a-1"],
    ["50% %% (a)%", "(50% %% (a)%)"],
  ])("%s is %s", (text, expected) => {
    expect(grouped(expressionOf(text))).toBe(expected);
  });

  test.each([
    ["[1px, 2px]", "list-expression"],
    ["[1px 2px]", "list"],
    ["{a: 1}", "object-expression"],
    ["{a: 1 /* one */}", "object"],
    ["(a)", "group"],
    ["(a, b)", "tuple-expression"],
    ["Mood::Calm", "call"],
    ["rgb(1, 2, 3)", "color-call"],
    ["Some(1)", "option"],
    ["self.true_count", "variable"],
  ])("%s is a %s", (text, kind) => {
    expect(expressionOf(text).kind).toBe(kind);
  });
});

describe("spans", () => {
  test("are tight on names, operators and units, in UTF-16 offsets", () => {
    const text = '<Text a="😀" b={ self.c.d  +  1 } e=2px >\n</Text >';
    const spelled = new Set<string>();
    JSON.stringify(firstElement(text), (key, value: unknown) => {
      if (key === "span") spelled.add(text.slice((value as Span).start, (value as Span).end));
      return value;
    });
    // prettier-ignore
    expect([...spelled].sort()).toEqual([
      text, "Text", 'a="😀"', "a", '"😀"', "b={ self.c.d  +  1 }", "b", "{ self.c.d  +  1 }", "self.c.d  +  1",
      "self.c.d", "self", "c", ".d", "d", "+", "1", "e=2px", "e", "2px", "px",
    ].sort());
  });

  test("of an inlined template count from the start of the Rust file", () => {
    const text = "#[pax]\n#[inlined(\n  <A x=/>\n)]\nstruct B;";
    const { tree, diagnostics } = parse(
      { path: "src/lib.rs", text },
      { start: text.indexOf("(") + 1, end: text.indexOf(")") },
    );
    expect(text.slice(tree.span.start, tree.span.end)).toBe("<A x=/>");
    expect(diagnostics).toMatchObject([{ file: "src/lib.rs", line: 3, column: 8 }]);
  });
});

test.each([
  ["a byte-order mark", "\uFEFF<A x=1/>\n// end\n"],
  ["CRLF", "<A x=1/>\r\n// end\r\n"],
  ["CR", "<A x=1/>\r// end\r"],
  ["tabs", "\t<A\tx=1/>\n// end\n"],
  ["no final newline", "<A x=1/>\n// end"],
])("a file saved with %s gives the clean file's tree", (_, text) => {
  const { tree, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  expect(withoutSpans(tree)).toEqual(withoutSpans(parse("<A x=1/>\n// end\n").tree));
});

describe.each<[string, number, (depth: number) => string]>([
  ["elements", MAX_NESTING, (depth) => "<A>".repeat(depth) + "</A>".repeat(depth)],
  ["conditions", MAX_NESTING, (depth) => `${"if a {".repeat(depth)}<A/>${"}".repeat(depth)}`],
  ["parentheses", MAX_NESTING, (depth) => `<A x={${"(".repeat(depth)}a, 1${")".repeat(depth)}}/>`],
  ["lists", MAX_NESTING, (depth) => `<A x={${"[".repeat(depth)}a + 1${"]".repeat(depth)}}/>`],
  ["objects", MAX_NESTING, (depth) => `<A x={${"{a: ".repeat(depth)}a + 1${"}".repeat(depth)}}/>`],
  ["operators", MAX_OPERATOR_DEPTH, (depth) => `<A x={${"a ^ ".repeat(depth)}1}/>`],
  ["prefixes", MAX_OPERATOR_DEPTH, (depth) => `<A x={${"!".repeat(depth)}a}/>`],
])("nested %s", (_, limit, nested) => {
  test("are read and printed up to the limit", () => {
    const { tree, diagnostics } = parse(nested(limit - 3));
    expect(diagnostics).toEqual([]);
    expect(parse(print(tree)).diagnostics).toEqual([]);
  });

  test("are refused far past it", () => {
    expect(parse(nested(limit * 20)).diagnostics).toMatchObject([{ code: "nesting-too-deep" }]);
  });
});

test("a long list is not deep", () => {
  expect(parse(`<A x={[${"-a + 1, ".repeat(2 * MAX_OPERATOR_DEPTH)}]}/>`).diagnostics).toEqual([]);
});
