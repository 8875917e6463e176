import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { launchBrowser } from "../support/browser.ts";
import { removeScratch } from "../support/projects.ts";
import { compareWithBrowser, type Comparison } from "./sheet.ts";

const TRIANGLE = '<path fill="#f00" d="M4 20L12 4L20 20Z"/>';
const COVER = '<path fill="#fff" d="M0 0h24v24H0z"/>';
const PEN = 'fill="none" stroke="navy" stroke-width="2"';

// prettier-ignore
const DRAWINGS: Record<string, string> = {
  "an everyday icon": '<g fill="none" stroke="currentColor"><circle cx="12" cy="9" r="3"/><path d="M4 20a8 8 0 0 1 16 0"/></g>',
  "the component's colour": '<circle cx="8" cy="8" r="6" fill="currentColor"/><path d="M2 20h20" stroke="currentColor" stroke-width="4" stroke-opacity=".5"/><rect x="16" width="8" height="8" color="teal" fill="currentColor"/>',
  "a clip path among the definitions": `<g clip-path="url(#c)">${TRIANGLE}</g><defs><clipPath id="c">${COVER}</clipPath></defs>`,
  "clips within clips": '<clipPath id="a"><circle cx="12" cy="12" r="9"/></clipPath><clipPath id="b" clip-path="url(#a)" transform="rotate(20)"><path clip-rule="evenodd" d="M0-9h30v25H0zM12 3h6v6h-6z"/></clipPath><g transform="translate(2)" clip-path="url(#b)"><rect width="24" height="24" fill="gold"/><path d="M0 0 24 24" stroke="red" stroke-width="3"/></g>',
  "hidden layers": `${TRIANGLE}<g style="display:none">${COVER}</g><g visibility="hidden">${COVER}<circle r="8" visibility="visible"/></g>`,
  "an even-odd hole": '<path fill-rule="evenodd" d="M2 2H22V22H2Z M6 12a6 6 0 0 1 12 0a6 6 0 0 1-12 0M10 10h4v4h-4z"/>',
  "an even-odd star": '<polygon fill-rule="evenodd" points="12,1 19,23 1,9 23,9 5,23"/>',
  arcs: `<path ${PEN} d="M2 8a4 2 30 106 1a1 1 0 0112 0M3 20a-4 4 0 0 0 8 0s2-6 4 0a0 3 0 0 0 6 0a3 3 0 1 1 0 0"/>`,
  "basic shapes": `<rect x="1" y="1" width="40%" height="9" rx="3" fill="hsl(200, 80%, 40%)"/><ellipse cx="18" cy="6" rx="5" ry="3" fill="rgb(200 0 90 / 70%)"/><polyline points="2 22 6 14 10 22" ${PEN}/><line x1="14" y1="14" x2="22" y2="22" ${PEN}/>`,
  "caps, joins and dots": '<g fill="none" stroke="#000" stroke-width="3"><path d="M2 3l8 2-8 2M13 3h7v5z"/><path d="M3 12l7 2-7 2" stroke-miterlimit="1"/><path d="M15 14h6v4M4 21h0" stroke-linecap="square" stroke-linejoin="bevel"/><path d="M10 21zm4 0h3" stroke-linecap="round"/></g>',
  dashes: `<g ${PEN}><rect x="2" y="2" width="20" height="20" stroke-dasharray="5 2 1" stroke-dashoffset="-3"/><circle cx="12" cy="12" r="6" pathLength="100" stroke-dasharray="70 30"/><path d="M9 12h7" stroke-dasharray="0 3" stroke-linecap="round"/></g>`,
  "a stretched pen": `<circle r="4" transform="translate(12 12) skewX(20) scale(-2 1)" ${PEN}/>`,
  "a stroke under its fill": '<rect x="6" y="6" width="12" height="12" fill="gold" stroke="red" stroke-width="6" paint-order="stroke"/>',
  "a stroke that keeps its width": `<path d="M2 2 22 22" ${PEN} vector-effect="non-scaling-stroke"/>`,
  "copies and symbols": '<defs><circle id="d" r="3"/></defs><symbol id="s" viewBox="0 0 2 4"><rect x="-1" width="4" height="4"/></symbol><use href="#d" x="5" y="5" fill="tomato"/><use xmlns:l="http://www.w3.org/1999/xlink" l:href="#d" x="8" y="3" transform="scale(2)"/><use href="#s" y="12" width="24" height="10" fill="green"/>',
  "a style sheet": '<style>/* x */ g > .a { fill: blue } rect { fill: red } #b { fill: lime !important } .a { fill: gray }</style><g><rect class="a" width="8" height="24" fill="#000"/></g><rect x="8" width="8" height="24"/><rect id="b" x="16" width="8" height="24" style="fill: #000"/>',
  "opacity within opacity": '<g opacity=".5"><rect width="12" height="24" opacity=".5"/><rect x="12" width="12" height="24"/></g>',
  "what lies outside the view box": '<circle r="16" fill="purple"/><path d="M-9 20h40" stroke="#000"/>',
};

const GRADIENT =
  '<linearGradient id="g"><stop/><stop offset="1" stop-color="#fff"/></linearGradient><rect width="24" height="24" fill="url(#g)"/>';

let results: Comparison[];

beforeAll(async () => {
  const icons = Object.entries({ ...DRAWINGS, gradient: GRADIENT }).map(([name, body]) => ({
    name,
    text: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">${body}</svg>`,
    ...(name === "the component's colour" ? { color: "rgb(208, 32, 144)" } : {}),
  }));
  const browser = await launchBrowser();
  try {
    results = await compareWithBrowser(browser, "drawings", icons);
  } finally {
    await browser.close();
  }
});
afterAll(removeScratch);

test.each(Object.keys(DRAWINGS))("an app draws %s as the browser does, with no diagnostic", (name) => {
  const { difference, ink, codes } = results.find((it) => it.name === name)!;
  expect(codes).toEqual([]);
  expect(ink).toBeGreaterThan(0.02);
  expect(difference).toBeLessThan(0.01);
});

test("a gradient looks different, and has a warning", () => {
  const { difference, codes } = results.find(({ name }) => name === "gradient")!;
  expect(difference).toBeGreaterThan(0.02);
  expect(codes).toEqual(["svg-drawn-differently"]);
});
