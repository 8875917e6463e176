import fc from "fast-check";

/** Pax does not clip to the view box, which is right only with this `overflow`. */
const svg = (body: string, viewBox = "0 0 32 32"): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="urn:x" overflow="visible" viewBox="${viewBox}">${body}</svg>`;
const stroke = (attributes: string): string => `<path d="M0 0 8 8" fill="none" stroke="#123" ${attributes}/>`;
const triangle = (attributes: string): string => `<path d="M0 0 8 0 4 4z" ${attributes}/>`;

/** Drawings that Pax imports rightly. */
export const DRAWINGS: Record<string, string> = {
  "every command": svg(
    '<path d="M1 2L3 4H5V6C1 2 3 4 5 7S9 9 8 8Q1 1 2 3T9 4Zm1 1l2 2h3v4c1 2 3 4 5 6s1 1 2 2q1 2 3 4t1 1z"/>',
  ),
  "smooth curves after other commands": svg('<path d="M1 1S2 3 4 5T6 7S1 9 3 3L4 4T8 8T9 1"/>'),
  "compact numbers": svg('<path d="M.5.5-1-2 1e1,2E-1,L007 00.5 3. +4,"/>'),
  "lines of no length": svg('<path d="M1 1L1 1h0v.0000001L2 2"/>'),
  "empty path data": svg('<path d=""/>'),
  "halfway roundings": svg(
    '<path d="M.03125 .09375L-.03125 -.09375L1.15625 -.00004L1e22 100"/>',
    "0 0 100 100",
  ),
  "an offset view box": svg(triangle(""), " -4,2.5 , 7 9"),
  "a polygon with repeated corners": svg('<polygon points=" 0,0 0,0 8,0 8 8 8,8 0-4 0,0 "/>'),
  "nested transforms": svg(
    `<g transform="translate(3) rotate(30 4 5),scale(2 .5)"><g transform=" ">${stroke('transform="skewX(10)skewY(-5) matrix(1 2 3 4 5 6) rotate(45) scale(3) translate(1,2)"')}</g></g>`,
  ),
  colours: svg(
    ["#AbC", "#102030", "#10203080", "White", " transparent ", "NONE"]
      .map((fill) => triangle(`fill="${fill}"`))
      .join(""),
  ),
  opacities: svg(
    `<g fill-opacity="50%">${["opacity='.5'", "", "opacity='7'", "opacity='-1'", "opacity='dim'"].map(triangle).join("")}</g><g opacity=".2">${stroke('stroke-opacity=".3"')}</g>`,
  ),
  "the cascade": svg(
    `<style><![CDATA[.a,.b{fill:#111;stroke:#222} .d{ fill : #333 }]]> .c{stroke-width:3px}</style>
     ${['class="a"', 'class="b c"', 'class="c" fill="#444"', 'fill="#444" style="fill:#555;;x"', 'class="d"'].map(triangle).join("")}`,
  ),
  "strokes that join and strokes that do not": svg(
    [
      stroke(""),
      stroke(""),
      stroke('stroke-width="1.00001"'),
      triangle('stroke="#123"'),
      stroke('stroke-width="2em"'),
      triangle('fill="none"'),
      stroke(""),
    ].join(""),
  ),
  "caps and joins": svg(
    ["round", "square", "bevel", "miter"]
      .map((end) => stroke(`stroke-linecap="${end}" stroke-linejoin=" ${end}"`))
      .join(""),
  ),
  "elements that draw nothing": svg(`<title>é</title><defs/>${triangle("")}<text>a</text>`),
  namespaces: svg('<s:path xmlns:s="http://www.w3.org/2000/svg" d="M0 0 4 4" fill="#0f0" x:label="a"/>'),
  "a hole that both fill rules leave": svg('<path fill-rule="evenodd" d="M2 2H22V22H2ZM8 8V16H16V8Z"/>'),
  "a prolog, entities and CRLF": `\uFEFF<?xml version="1.0"?>\r\n<!-- 🎨 -->${svg('<path d="M0 0\r\n\t4&#32;4" fill="&#35;f00"/>')}`,
};

/** Drawings that Pax rejects, as we do. */
export const FAULTY_DRAWINGS: Record<string, string> = {
  "unclosed XML": "<svg><g></svg>",
  "no svg element": "<html/>",
  "no view box": `<svg>${triangle("")}</svg>`,
  "a flat view box": svg(triangle(""), "0 0 4 0"),
  "a short view box": svg(triangle(""), "0 0 4"),
  "no shapes": svg("<g/>"),
  "no first move": svg('<path d="L1 1"/>'),
  "an unfinished command": svg('<path d="M0 0L1"/>'),
  "numbers after a close": svg('<path d="M0 0 1 1z 4 4"/>'),
  "an odd polygon": svg('<polygon points="0 0 1 1 2"/>'),
  "an unknown transform": svg(triangle('transform="spin(3)"')),
};

/** Drawings that Pax rejects, and browsers do not. */
export const DRAWINGS_BEYOND_PAX: Record<string, string> = {
  "an arc": svg('<path d="M0 0A4 4 0 0 1 8 8"/>'),
  "no path data": svg("<path/>"),
  "a flat polygon": svg('<polygon points="0 0 1 1 0 0"/>'),
  "a named colour": svg(triangle('fill="red"')),
  "a gradient": svg(triangle('stroke="url(#g)"')),
};

const number = fc.integer({ min: -4000, max: 4000 }).map((n) => String(n / 64));
const ARITIES = { M: 2, L: 2, H: 1, V: 1, C: 6, S: 4, Q: 4, T: 2, Z: 0 };
const command = fc
  .tuple(
    fc.constantFrom(...Object.entries(ARITIES)),
    fc.boolean(),
    fc.array(number, { minLength: 6, maxLength: 6 }),
  )
  .map(
    ([[letter, arity], relative, numbers]) =>
      (relative ? letter.toLowerCase() : letter) + numbers.slice(0, arity).join(),
  );
const transform = fc
  .tuple(fc.constantFrom("rotate", "scale", "translate", "skewX"), number)
  .map(([name, amount]) => `${name}(${amount})`);

export const arbitraryDrawing = fc
  .array(fc.tuple(fc.array(command), fc.array(transform, { maxLength: 2 })), { minLength: 1, maxLength: 3 })
  .map((paths) =>
    paths.map(([d, moves]) => `<path d="M1 1${d.join("")}" stroke="#000" transform="${moves.join(" ")}"/>`),
  )
  .map((paths) => svg(paths.join("")));
