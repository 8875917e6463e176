import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { type Diagnostic, hasErrors, type SourceFile } from "@paxc/diagnostics";
import { Canvas } from "./canvas.ts";
import { readDocument } from "./document.ts";
import { ALLOWANCE, type Context, type Drawing, type SvgOptions, TooLarge } from "./drawing.ts";
import { Faults, SvgFault } from "./fault.ts";
import { printNumber } from "./numbers.ts";
import { GRID } from "./regions.ts";
import { SHAPES } from "./shapes.ts";
import { Cascade } from "./style.ts";
import { readRules } from "./stylesheet.ts";
import { joinStrokes, printTemplate, type Shape } from "./template.ts";
import { compose, IDENTITY, scaling, translation } from "./transform.ts";
import { rootBox } from "./viewport.ts";
import { overflows, Walk } from "./walk.ts";

export type { SvgOptions } from "./drawing.ts";
export { COLOR_PROPERTY } from "./paint.ts";

export interface SvgSummary {
  readonly paths: number;
  readonly polygons: number;
  /** Circles, rectangles and the like. */
  readonly otherShapes: number;
  /** The template's `Path` elements, of which one may hold several strokes. */
  readonly nodes: number;
  /** The template reads the component's `color`. */
  readonly readsColor: boolean;
  readonly viewBox: string;
  readonly sha256: string;
}

export interface SvgImport {
  /** The text of the template, unless the drawing has errors. */
  readonly template: string | undefined;
  readonly summary?: SvgSummary;
  readonly diagnostics: Diagnostic[];
}

/**
 * The template that `#[svg]` stands for. It begins with comments that give the file's path and its
 * SHA-256, so `source.text` must be the whole file, with any byte-order mark. The options are by default
 * what Pax's own import assumes.
 */
export function importSvg(
  source: SourceFile,
  options: SvgOptions = { hasDrawRange: true, hasColor: false },
): SvgImport {
  const faults = new Faults(source);
  const { diagnostics } = faults;
  let drawing: Drawing;
  try {
    drawing = open(source.text, options, faults);
  } catch (fault) {
    if (!(fault instanceof SvgFault)) throw fault;
    faults.add(fault);
    return { template: undefined, diagnostics };
  }

  const shapes = joinStrokes(draw(drawing));
  if (hasErrors(diagnostics)) return { template: undefined, diagnostics };
  const summary = summarise(drawing, shapes, source.text);
  return { template: printTemplate(source.path, summary.sha256, shapes), summary, diagnostics };
}

function open(text: string, options: SvgOptions, faults: Faults): Drawing {
  const document = readDocument(text);
  const viewBox = rootBox(document.root);
  // Pax takes a `path` of any namespace, so a file that has only those is not an error.
  if (!document.elements.some(({ name }) => SHAPES.has(name.slice(name.indexOf(":") + 1)))) {
    const hint = "convert its text and images to paths";
    throw new SvgFault("svg-unsupported", document.root, "the drawing has no path or other shape", hint);
  }
  const { left, top, width, height } = viewBox;
  const toGrid = compose(scaling(GRID / width, GRID / height), translation(-left, -top));
  const cascade = new Cascade(readRules(document, faults));
  return { document, options, cascade, faults, viewBox, toGrid, allowance: ALLOWANCE, readsColor: false };
}

function draw(drawing: Drawing): Shape[] {
  const {
    document: { root },
    cascade,
    faults,
    viewBox,
  } = drawing;
  const canvas = new Canvas(drawing, !overflows(cascade.styleInPlace(root)));
  const context: Context = {
    style: new Map(),
    transform: IDENTITY,
    viewport: viewBox,
    clip: undefined,
    opacity: 1,
    layers: [],
  };
  try {
    new Walk(drawing).visit(root, context, (...shape) => canvas.draw(...shape));
    canvas.reportOverlaps();
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    faults.differs(error.at, error.message, "simplify it, or show it with an `Image`");
  }
  if (canvas.shapes.length === 0 && faults.diagnostics.length === 0)
    faults.differs(root, "nothing is drawn, since every shape is hidden, empty or only defined");
  return canvas.shapes;
}

function summarise({ document, viewBox, readsColor }: Drawing, shapes: Shape[], text: string): SvgSummary {
  const names = document.elements.map(({ name }) => name).filter((name) => SHAPES.has(name));
  const count = (wanted: string) => names.filter((name) => name === wanted).length;
  return {
    paths: count("path"),
    polygons: count("polygon"),
    otherShapes: names.length - count("path") - count("polygon"),
    nodes: shapes.length,
    readsColor,
    viewBox: [viewBox.left, viewBox.top, viewBox.width, viewBox.height].map(printNumber).join(" "),
    sha256: bytesToHex(sha256(utf8ToBytes(text))),
  };
}
