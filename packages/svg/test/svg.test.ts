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
    '<g id="fill=" transform="spin(3)"><path d="M0 0"/><path d="M1 1"/></g>',
    '<path fill="#000" d="L0 0"/>',
    '<polygon points="1 2 3"/>',
  );
  expect(result.template).toBeUndefined();
  expect(faults(result)).toEqual([
    "logo.svg:2:15 svg-malformed: `spin(3)` is not a transform",
    "logo.svg:3:19 svg-malformed: path data must begin with `M`",
    "logo.svg:4:10 svg-malformed: `points` must hold pairs of numbers",
  ]);
});

test("broken XML is reported where it breaks, in characters", () => {
  expect(faults(drawing("<!-- 🎨🎨 --><g></path>"))).toEqual([
    "logo.svg:2:15 svg-malformed: this is not XML: Missing end tag for element g",
  ]);
});

test("an element that Pax silently leaves out is a warning", () => {
  const result = drawing("<title>Logo</title>", "<text>Pax</text>", '<path d="M0 0 1 1"/>');
  expect(result.template).toContain("<Path");
  expect(faults(result)).toEqual(["logo.svg:3:2 svg-element-ignored: `<text>` is left out of the drawing"]);
});

test("a file's name cannot add lines to the template", () => {
  const text = '<svg viewBox="0 0 1 1"><path d="M0 0"/></svg>';
  expect(importSvg({ path: "a\n<Text/>.svg", text }).template).toContain("// source: a <Text/>.svg\n");
});

/** The settings of each `<Path>`, top one first. */
const settingsOf = (name: string, ...lines: string[]) =>
  [...drawing(...lines).template!.matchAll(new RegExp(`^ +${name}=(.*)`, "gm"))].map(([, value]) =>
    value!.replaceAll("PathElement::", ""),
  );

// prettier-ignore
test.each([
  ['<polygon points="0 0 8 0 4 4"/>', "[Point(0%, 0%), Line, Point(100%, 0%), Line, Point(50%, 100%), Close]"],
  ['<path d="m2 1v2"/>', "[Point(25%, 25%), Line, Point(25%, 75%)]"],
  ['<path d="M0 0C2 0 4 2 8 4"/>', "[Point(0%, 0%), Cubic(25%, 0%, 50%, 50%), Point(100%, 100%)]"],
  ['<g transform="translate(4)"><path transform="scale(2)" d="M1 1"/></g>', "[Point(75%, 50%)]"],
  ['<path transform="rotate(180 4 2)" d="M2 1"/>', "[Point(75%, 75%)]"],
])("%s has the elements %s", (shape, elements) => {
  expect(settingsOf("elements", shape)).toEqual([elements]);
});

// prettier-ignore
test.each([
  ['<path d="M0 0"/>', "rgba(0, 0, 0, 255)"],
  ['<path d="M0 0" fill="none"/>', "TRANSPARENT"],
  ['<g fill="white" opacity="0.5"><path d="M0 0" fill-opacity="50%"/></g>', "rgba(255, 255, 255, 64)"],
  ['<style>.a { fill: #010203 }</style><path class="a" d="M0 0"/>', "rgba(1, 2, 3, 255)"],
  ['<path d="M0 0" fill="#fff" style="fill: #01020304"/>', "rgba(1, 2, 3, 4)"],
])("%s has the fill %s", (shape, fill) => {
  expect(settingsOf("fill", shape)).toEqual([fill]);
});

test("the last shape is on top, and consecutive strokes of one pen become one path", () => {
  const line = (width: number) => `<path d="M0 0 8 4" fill="none" stroke="#000" stroke-width="${width}"/>`;
  expect(settingsOf("stroke", line(1), line(1), `<g transform="scale(2)">${line(3)}</g>`)).toEqual([
    "{ paint: rgba(0, 0, 0, 255) width: 6px }",
    "{ paint: rgba(0, 0, 0, 255) width: 1px }",
  ]);
});
