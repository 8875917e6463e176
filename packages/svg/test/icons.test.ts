import { describe, expect, test } from "@jest/globals";
import { importSvg, type SvgOptions } from "@paxc/svg";

const ICON: SvgOptions = { hasDrawRange: false, hasColor: false };
const convert = (body: string, options: Partial<SvgOptions> = {}) =>
  importSvg({ path: "i.svg", text: `<svg viewBox="0 0 100 100">${body}</svg>` }, { ...ICON, ...options });

/** The template's paths, top one first. The drawing must have no diagnostic. */
function pathsOf(body: string, options?: Partial<SvgOptions>): string[] {
  const { template, diagnostics } = convert(body, options);
  expect(diagnostics).toEqual([]);
  return template!
    .split("<Path")
    .slice(1)
    .map((path) =>
      path
        .replace(/PathElement::|(?:width|height)=100%|\/>[^]*/g, "")
        .replace(/\s+/g, " ")
        .trim(),
    );
}

/** The left, top, right and bottom of the points of the top path. */
function extentOf(body: string): number[] {
  const points = [...pathsOf(body)[0]!.matchAll(/Point\((.+?)%, (.+?)%\)/g)];
  const axes = [1, 2].map((axis) => points.map((point) => Math.round(Number(point[axis]))));
  return [...axes.map((it) => Math.min(...it)), ...axes.map((it) => Math.max(...it))];
}

const TRIANGLE = '<path d="M10 90 50 10 90 90z"/>';
const COVER = '<path fill="#fff" d="M0 0h100v100H0z"/>';

// prettier-ignore
test.each([
  ["a clip that cuts nothing", `<g clip-path="url(#c)">${TRIANGLE}</g><defs><clipPath id="c">${COVER}</clipPath></defs>`],
  ["a layer that is not displayed", `${TRIANGLE}<g style="display:none">${COVER}<text>a</text></g>`],
  ["a hidden layer", `${TRIANGLE}<g visibility="hidden">${COVER}</g>`],
  ["an editor's own elements", `${TRIANGLE}<x:path xmlns:x="urn:x" d="M0 0h9v9z"/>`],
  ["a shape outside the view box", `${TRIANGLE}<circle cx="-20" r="10"/>`],
  ["a switch", `<switch><foreignObject requiredExtensions="urn:x"/>${TRIANGLE}${COVER}</switch>`],
  ["a copy", '<defs><path id="a" d="M0 80 40 0 80 80z"/></defs><use href="#a" x="10" y="10"/>'],
])("%s leaves just the plain shape", (_, body) => {
  expect(pathsOf(body)).toEqual(pathsOf(TRIANGLE));
});

// prettier-ignore
test.each([
  ['<circle cx="50" cy="40" r="10"/>', [40, 30, 60, 50]],
  ['<ellipse cx="50" cy="40" rx="20%" ry="5"/>', [30, 35, 70, 45]],
  ['<rect x="5" y="10" width=".5in" height="20" rx="99"/>', [5, 10, 53, 30]],
  ['<path d="M10 50a20 20 0 0140 0"/>', [10, 30, 50, 50]],
  ['<path d="M10 50a-1 1 0 0 0 040 0,"/>', [10, 50, 50, 70]],
  ['<line x1="10" x2="90" y1="50" y2="50" stroke="red" stroke-width="10"/>', [10, 45, 90, 55]],
  ['<path d="M50 50z" stroke="red" stroke-width="10" stroke-linecap="round"/>', [45, 45, 55, 55]],
  ['<path d="M10 50h80" stroke="red" stroke-width="2" stroke-dasharray="30 99"/>', [10, 49, 40, 51]],
  ['<circle r="40"/>', [0, 0, 40, 40]],
  [`<clipPath id="c"><rect width="50" height="50"/></clipPath><g clip-path="url(#c)">${TRIANGLE}</g>`, [30, 10, 50, 50]],
  ['<symbol id="s" viewBox="0 0 1 1"><rect width="9" height="9"/></symbol><use href="#s" width="40" height="20"/>', [10, 0, 40, 20]],
])("%s covers %j", (body, extent) => {
  expect(extentOf(body)).toEqual(extent);
});

test("an even-odd hole is turned round, since Pax fills by the non-zero rule", () => {
  expect(pathsOf('<path fill-rule="evenodd" d="M0 0H90V90z M50 10H80V40z"/>')).toEqual(
    pathsOf('<path d="M0 0H90V90z M50 10L80 40V10H50z"/>'),
  );
});

// prettier-ignore
test.each([
  ['<path d="M0 0" fill="Tomato"/>', "rgba(255, 99, 71, 255)"],
  ['<path d="M0 0" fill="rgb(1 2 3 / 20%)"/>', "rgba(1, 2, 3, 51)"],
  ['<path d="M0 0" fill="#1234"/>', "rgba(17, 34, 51, 68)"],
  ['<path d="M0 0" fill="url(#gone) blue"/>', "rgba(0, 0, 255, 255)"],
  ['<path d="M0 0" fill="currentColor"/>', "{color}"],
  ['<path d="M0 0" fill="currentColor" fill-opacity=".4"/>', "{ paint: {color} opacity: 40% }"],
  ['<g color="red"><path d="M0 0" fill="currentColor"/></g>', "rgba(255, 0, 0, 255)"],
  ['<g opacity=".5"><path d="M0 0" opacity=".5"/></g>', "rgba(0, 0, 0, 64)"],
  ['<style>svg > .a { fill: red } path { fill: blue }</style><path class="a" d="M0 0" fill="#fff"/>', "rgba(255, 0, 0, 255)"],
])("%s has the fill %s", (body, fill) => {
  expect(pathsOf(body, { hasColor: true })).toEqual([`fill=${fill} elements=[Point(0%, 0%)]`]);
});

test("`currentColor` is black if the component has no `color`", () => {
  expect(pathsOf(`<g fill="currentColor">${TRIANGLE}</g>`)).toEqual(pathsOf(TRIANGLE));
});

describe("a warning of the second edition", () => {
  const line = (settings: string) => `<path d="M10 10 90 90" fill="none" stroke="red" ${settings}/>`;
  const bomb = Array.from(
    { length: 40 },
    (_, n) => `<g id="n${n + 1}"><use href="#n${n}"/><use href="#n${n}"/></g>`,
  );

  // prettier-ignore
  const CASES: [message: string, body: string, options?: Partial<SvgOptions>][] = [
    ["gradients are drawn in the average", `<linearGradient id="g"><stop/><stop stop-color="red"/></linearGradient><g fill="url(#g)">${TRIANGLE}${TRIANGLE}</g>`],
    ["cannot paint with `url(#p)`", `<pattern id="p"/><g fill="url(#p)">${TRIANGLE}</g>`],
    ["the colour `var(--ink)` is not known", `<g fill="var(--ink)">${TRIANGLE}</g>`],
    ["`mask` is not applied", `<g mask="url(#m)">${TRIANGLE}</g>`],
    ["`filter` is not applied", `<g style="filter: blur(1px)">${TRIANGLE}</g>`],
    ["`marker-end` is not applied", line('marker-end="url(#m)"')],
    ["`2em` is not a fixed length", line('stroke-width="2em"')],
    ["`<animate>` is not run", '<circle r="5"><animate/></circle>'],
    ["the rule for `path:first-child`", `<style>path:first-child { fill: red }</style>${TRIANGLE}`],
    ["the rule for `@media print`", `<style>@media print { path { fill: red } }</style>${TRIANGLE}`],
    ["show through each other", `<g opacity=".5">${COVER}${TRIANGLE}</g>`],
    ["it is clipped by itself", `<clipPath id="c" clip-path="url(#c)">${COVER}</clipPath><g clip-path="url(#c)">${TRIANGLE}</g>`],
    ["nothing is drawn", `<defs>${TRIANGLE}</defs>`],
    ["`points` must hold pairs", `${TRIANGLE}<polyline points="1"/>`],
    ["`spin(1)` is not a transform", `${TRIANGLE}<g transform="spin(1)"><circle r="1"/></g>`],
    ["too far beyond the view box", '<circle r="1e12"/>'],
    ["more than 256 deep", `${"<g>".repeat(300)}${TRIANGLE}${"</g>".repeat(300)}`],
    ["expands to more than", `<defs><path id="n0" d="M0 0${"h0".repeat(200)}"/>${bomb.join("")}</defs><use href="#n40"/>`],
    ["expands to more than", line('stroke-dasharray="1e-9"')],
    ["in pixels has no dashes", line('stroke-dasharray="4"'), { hasDrawRange: true }],
    ["in pixels is not clipped", `<clipPath id="c"><circle r="30"/></clipPath>${line('clip-path="url(#c)"')}`, { hasDrawRange: true }],
  ];

  test.each(CASES.map(([message, body, options]) => ({ message, body, options })))(
    "says: $message",
    ({ message, body, options }) => {
      expect(convert(body, options)).toMatchObject({
        template: expect.any(String),
        diagnostics: [
          {
            code: "svg-drawn-differently",
            severity: "warning",
            since: 2,
            message: expect.stringContaining(message),
          },
        ],
      });
    },
  );
});

test("a `use` that leads back to itself, or nowhere, is left out", () => {
  const { template, diagnostics } = convert(`<g id="a">${TRIANGLE}<use href="#a"/></g><use href="b.svg#a"/>`);
  expect(template!.match(/<Path/g)).toHaveLength(1);
  expect(diagnostics.map(({ column, code, message }) => `${column} ${code}: ${message}`)).toEqual([
    "70 svg-element-ignored: `<use>` is left out of the drawing, since `#a` leads back to it",
    "90 svg-element-ignored: `<use>` is left out of the drawing, since `b.svg#a` names no element of this file",
  ]);
});

test("a fixed size stands in for a view box", () => {
  const text = `<svg width="20px" height="10">${TRIANGLE}</svg>`;
  expect(importSvg({ path: "i.svg", text }).summary).toMatchObject({ viewBox: "0 0 20 10" });
});

test.each([
  ['<svg viewBox="0 0 9 9"><text>A</text></svg>', "the drawing has no path or other shape"],
  [`<svg width="100%">${TRIANGLE}</svg>`, "`<svg>` has no `viewBox`, and no fixed size"],
])("%s is refused", (text, message) => {
  const { template, diagnostics } = importSvg({ path: "i.svg", text }, ICON);
  expect([template, diagnostics]).toMatchObject([undefined, [{ code: "svg-unsupported", message }]]);
});
