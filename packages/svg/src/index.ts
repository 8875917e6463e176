import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { type Diagnostic, hasErrors, type SourceFile } from "@paxc/diagnostics";
import { attribute, readElements, type SvgElement } from "./document.ts";
import { diagnoseFault, SvgFault } from "./fault.ts";
import { parseNumber, printNumber } from "./numbers.ts";
import { type Projection, tracePath, tracePolygon } from "./path-data.ts";
import { appearanceOf, readClasses } from "./style.ts";
import { joinStrokes, printTemplate, type Shape } from "./template.ts";
import { transformOf } from "./transform.ts";

export interface SvgSummary {
  readonly paths: number;
  readonly polygons: number;
  /** The template's `Path` elements, of which one may hold several strokes. */
  readonly nodes: number;
  readonly viewBox: string;
  readonly sha256: string;
}

export interface SvgImport {
  /** The text of the template, unless the drawing has errors. */
  readonly template: string | undefined;
  readonly summary?: SvgSummary;
  readonly diagnostics: Diagnostic[];
}

const UNDRAWN = new Set(["circle", "ellipse", "image", "line", "polyline", "rect", "text", "use"]);

/**
 * The template that `#[svg]` stands for. It begins with comments that give the file's path and its
 * SHA-256, so `source.text` must be the whole file, with any byte-order mark.
 */
export function importSvg(source: SourceFile): SvgImport {
  const diagnostics: Diagnostic[] = [];
  const attempt = <T>(step: () => T): T | undefined => {
    try {
      return step();
    } catch (fault) {
      if (!(fault instanceof SvgFault)) throw fault;
      const diagnostic = diagnoseFault(source, fault);
      // A fault on a group is met again by each shape within it.
      if (!diagnostics.some((earlier) => sameFault(earlier, diagnostic))) diagnostics.push(diagnostic);
      return undefined;
    }
  };

  const elements = attempt(() => readElements(source.text));
  const viewBox = elements && attempt(() => readViewBox(elements));
  if (!elements || !viewBox) return { template: undefined, diagnostics };

  const classes = readClasses(elements);
  const shapes: Shape[] = [];
  for (const element of elements) {
    if (UNDRAWN.has(element.name)) diagnostics.push(diagnoseFault(source, undrawn(element)));
    if (element.name !== "path" && element.name !== "polygon") continue;
    attempt(() => {
      const transform = transformOf(element);
      const trace = element.name === "path" ? tracePath : tracePolygon;
      shapes.push({
        ...appearanceOf(element, classes, transform),
        pathElements: trace(element, { viewBox, transform }),
      });
    });
  }
  if (shapes.length === 0 && !hasErrors(diagnostics)) {
    const fault = new SvgFault("svg-unsupported", elements[0]!, "the drawing has no `<path>` or `<polygon>`");
    diagnostics.push(diagnoseFault(source, fault));
  }
  if (hasErrors(diagnostics)) return { template: undefined, diagnostics };

  const joined = joinStrokes(shapes);
  const paths = elements.filter(({ name }) => name === "path").length;
  const summary = {
    paths,
    polygons: shapes.length - paths,
    nodes: joined.length,
    viewBox: [viewBox.left, viewBox.top, viewBox.width, viewBox.height].map(printNumber).join(" "),
    sha256: bytesToHex(sha256(utf8ToBytes(source.text))),
  };
  return { template: printTemplate(source.path, summary.sha256, joined), summary, diagnostics };
}

function readViewBox(elements: SvgElement[]): Projection["viewBox"] {
  const svg = elements.find(({ name }) => name === "svg");
  if (!svg) throw new SvgFault("svg-malformed", elements[0]!, "the file has no `<svg>` element");
  const hint = 'give the left, top, width and height of the drawing, as in `viewBox="0 0 24 24"`';
  const viewBox = attribute(svg, "viewBox");
  if (!viewBox) throw new SvgFault("svg-unsupported", svg, "`<svg>` has no `viewBox`", hint);

  const numbers = viewBox.value.match(/[^\s,]+/g)?.map(parseNumber) ?? [];
  const [left, top, width = 0, height = 0] = numbers;
  if (numbers.length !== 4 || left === undefined || top === undefined || width <= 0 || height <= 0) {
    throw new SvgFault("svg-malformed", viewBox, `\`${viewBox.value}\` is not a view box`, hint);
  }
  return { left, top, width, height };
}

function undrawn(element: SvgElement): SvgFault {
  const message = `\`<${element.name}>\` is left out of the drawing`;
  return new SvgFault("svg-element-ignored", element, message, "convert it to a `<path>`");
}

function sameFault(a: Diagnostic, b: Diagnostic): boolean {
  return a.line === b.line && a.column === b.column && a.message === b.message;
}
