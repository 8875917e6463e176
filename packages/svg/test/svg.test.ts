import { expect, test } from "@jest/globals";
import { importSvg } from "@paxc/svg";

const drawing = (...lines: string[]) =>
  importSvg({ path: "logo.svg", text: ['<svg viewBox="0 0 8 4">', ...lines, "</svg>"].join("\n") });

const faults = ({ diagnostics }: ReturnType<typeof importSvg>) =>
  diagnostics.map(({ file, line, column, code, message }) => `${file}:${line}:${column} ${code}: ${message}`);

test("a path becomes a Path, in percentages of the view box", () => {
  const { template, diagnostics } = drawing('<path d="M0 0h4q2 2 4 4z" fill="#f80"/>');
  expect(diagnostics).toEqual([]);
  expect(template).toContain("fill=rgba(255, 136, 0, 255)\n");
  expect(template).toContain(
    "elements=[PathElement::Point(0%, 0%), PathElement::Line, PathElement::Point(50%, 0%), " +
      "PathElement::Quadratic(75%, 50%), PathElement::Point(100%, 100%), PathElement::Close]",
  );
});

test("every faulty shape is reported at its attribute, and a group's fault only once", () => {
  const result = drawing(
    '<g id="fill=" fill="tomato"><path d="M0 0"/><path d="M1 1"/></g>',
    '<path fill="#000" d="M0 0a1 1 0 0 0 2 2"/>',
    '<polygon points="1 2 3"/>',
  );
  expect(result.template).toBeUndefined();
  expect(faults(result)).toEqual([
    "logo.svg:2:15 svg-unsupported: Pax cannot paint with `tomato`",
    "logo.svg:3:19 svg-unsupported: Pax cannot draw the arc command `A`",
    "logo.svg:4:10 svg-malformed: `points` must hold pairs of numbers",
  ]);
});

test("broken XML is reported where it breaks, in characters", () => {
  expect(faults(drawing("<!-- 🎨🎨 --><g></path>"))).toEqual([
    "logo.svg:2:15 svg-malformed: this is not XML: Missing end tag for element g",
  ]);
});

test("an element that Pax silently leaves out is a warning", () => {
  const result = drawing("<title>Logo</title>", '<circle r="2"/>', '<path d="M0 0 1 1"/>');
  expect(result.template).toContain("<Path");
  expect(faults(result)).toEqual(["logo.svg:3:2 svg-element-ignored: `<circle>` is left out of the drawing"]);
});

test("a file's name cannot add lines to the template", () => {
  const text = '<svg viewBox="0 0 1 1"><path d="M0 0"/></svg>';
  expect(importSvg({ path: "a\n<Text/>.svg", text }).template).toContain("// source: a <Text/>.svg\n");
});
