import type { SvgElement } from "./document.ts";
import { type Context, type Drawing, spend } from "./drawing.ts";
import { windForNonZero } from "./even-odd.ts";
import { type Located, SvgFault } from "./fault.ts";
import { hypotenuse, printNumber } from "./numbers.ts";
import { type Paint, paintOf } from "./paint.ts";
import type { Segment } from "./path-data.ts";
import { printRegion, printSegments } from "./path-elements.ts";
import { type Pen, penOf, USUAL_MITER_LIMIT } from "./pen.ts";
import { flatten } from "./polylines.ts";
import {
  areaOf,
  differ,
  enclosed,
  exceeds,
  intersect,
  isInView,
  type Region,
  toPolygon,
  VIEW,
} from "./regions.ts";
import { isPathOrPolygon } from "./shapes.ts";
import { outline } from "./stroke-outline.ts";
import { keyword } from "./style.ts";
import type { Shape } from "./template.ts";
import { compose, type Matrix } from "./transform.ts";

/** A shape where it is drawn. */
interface Placed extends Context {
  readonly element: SvgElement;
  readonly segments: Segment[];
  readonly toGrid: Matrix;
  /** The shape as Pax's own import gives it. */
  readonly plain: string[];
}

/** Of the drawing's allowance, since each dash is outlined by itself. */
const COST_OF_DASH = 20;
const CAPS = { butt: "", round: " cap: StrokeCap::Round", square: " cap: StrokeCap::Square" };
const JOINS = { miter: "", round: " join: StrokeJoin::Round", bevel: " join: StrokeJoin::Bevel" };

/** Turns SVG's shapes into Pax's paths. A shape keeps its curves unless part of it has to be cut away. */
export class Canvas {
  /** Bottom one first. */
  readonly shapes: Shape[] = [];
  /** What is drawn under each `opacity`. */
  readonly #layers = new Map<Located, Region[]>();

  constructor(
    private readonly drawing: Drawing,
    private readonly clipsToView: boolean,
  ) {}

  draw(element: SvgElement, segments: Segment[], context: Context): void {
    const { drawing } = this;
    const { style, opacity, transform } = context;
    const plain = printSegments(element, segments, transform, drawing.viewBox);
    if (segments.length === 0 && element.name !== "path") return;
    const placed = { ...context, element, segments, plain, toGrid: compose(drawing.toGrid, transform) };
    const paint = element.name === "line" ? undefined : paintOf("fill", style, opacity, drawing);
    const ink = paintOf("stroke", style, opacity, drawing);
    const fill = paint && this.#fill(placed, paint);
    const stroke = ink && this.#stroke(placed, ink);
    const order = keyword(style, "paint-order").match(/fill|stroke/)?.[0];

    if (!paint && !ink && isPathOrPolygon(element))
      this.shapes.push({ fill: undefined, pathElements: plain });
    else if (order !== "stroke" && stroke?.stroke && fill?.pathElements === plain)
      this.shapes.push({ ...stroke, fill: fill.fill });
    else
      for (const shape of order === "stroke" ? [stroke, fill] : [fill, stroke])
        if (shape) this.shapes.push(shape);
  }

  /** A browser fades a group as a whole, and the template fades each of its paths. That shows where they overlap. */
  reportOverlaps(): void {
    for (const [setting, parts] of this.#layers) {
      if (parts.length < 2) continue;
      const polygons = parts.flat();
      // Shapes that only abut still overlap by the width of the flattening.
      if (!exceeds(areaOf(polygons) * 0.99, areaOf(enclosed(polygons)))) continue;
      const message = "the paints under this `opacity` are faded one by one, and so show through each other";
      this.drawing.faults.differs(setting, message, "set `opacity` on the component instead");
    }
  }

  #fill(placed: Placed, { fill }: Paint): Shape | undefined {
    const { element, segments, plain, transform, clip } = placed;
    const isEvenOdd = keyword(placed.style, "fill-rule") === "evenodd";
    const lines = flatten(segments, placed.toGrid);
    const isCut =
      clip !== undefined || (this.clipsToView && !lines.every(({ points }) => points.every(isInView)));
    if (!isEvenOdd && !isCut && placed.layers.length === 0) return { fill, pathElements: plain };

    const polygons = lines.map(({ points }) => toPolygon(points));
    const whole = enclosed(polygons, isEvenOdd);
    const shown = isCut ? this.#visible(whole, placed) : whole;
    this.#addToLayers(placed, shown);
    if (!exceeds(areaOf(whole), areaOf(shown))) {
      const wound = isEvenOdd ? windForNonZero(segments, polygons, whole) : segments;
      if (wound === segments) return { fill, pathElements: plain };
      if (wound)
        return { fill, pathElements: printSegments(element, wound, transform, this.drawing.viewBox) };
    }
    return this.#filled(shown, fill, element);
  }

  #stroke(placed: Placed, ink: Paint): Shape | undefined {
    const {
      element,
      transform: [a, b, c, d],
    } = placed;
    const { options, faults } = this.drawing;
    const pen = penOf(element, placed, faults);
    const keepsWidth = keyword(placed.style, "vector-effect") === "non-scaling-stroke";
    if (!options.hasDrawRange && !keepsWidth) {
      const shown = this.#visible(this.#outline(placed, pen), placed);
      this.#addToLayers(placed, shown);
      return this.#filled(shown, ink.fill, element);
    }

    const width = pen.width * (keepsWidth ? 1 : Math.max((hypotenuse(a, b) + hypotenuse(c, d)) / 2, 0.0001));
    if (!Number.isFinite(width)) throw new SvgFault("svg-malformed", element, "the stroke is too wide");
    if (placed.layers.length > 0) this.#addToLayers(placed, this.#outline(placed, pen));
    const lack = this.#lackOfPixelStroke(placed, pen, keepsWidth);
    if (lack) {
      const hint =
        "a stroke is drawn in full if it has no `vector-effect`, and the component has no `draw_start` or `draw_end`";
      faults.differs(element, `a stroke whose width is in pixels ${lack}`, hint);
    }
    const fields = `${ink.fields} width: ${printNumber(width)}px${CAPS[pen.cap]}${JOINS[pen.join]}`;
    return {
      fill: undefined,
      stroke: { fields, width, hasRange: options.hasDrawRange },
      pathElements: placed.plain,
    };
  }

  #lackOfPixelStroke(placed: Placed, pen: Pen, keepsWidth: boolean): string | undefined {
    const [a, b, c, d] = placed.transform;
    const lines = flatten(placed.segments, placed.toGrid);
    const distortion =
      Math.hypot(a * a + b * b - c * c - d * d, 2 * (a * c + b * d)) / (a * a + b * b + c * c + d * d);
    if (pen.dashes.length > 0) return "has no dashes";
    if (!keepsWidth && distortion > 0.05) return "is not stretched or skewed with its path";
    if (pen.cap !== "butt" && lines.some(({ points }) => points.length === 1))
      return "draws no dot for a line of no length";
    if (this.clipsToView && !lines.every(({ points }) => points.every(isInView)))
      return "is not clipped to the view box";
    const hasOwnLimit = pen.join === "miter" && pen.miterLimit !== USUAL_MITER_LIMIT;
    if (!placed.clip && !hasOwnLimit) return undefined;
    const region = this.#outline(placed, pen);
    if (exceeds(areaOf(region), areaOf(intersect(region, placed.clip)))) return "is not clipped";
    const usual = hasOwnLimit && this.#outline(placed, { ...pen, miterLimit: USUAL_MITER_LIMIT });
    return usual && differ(region, usual) ? `has a miter limit of ${USUAL_MITER_LIMIT}` : undefined;
  }

  #outline({ element, segments, toGrid }: Placed, pen: Pen): Region {
    return outline(segments, pen, toGrid, () => spend(this.drawing, COST_OF_DASH, element));
  }

  #visible(region: Region, { clip }: Placed): Region {
    const isInside = region.every((polygon) => polygon.every(({ x, y }) => isInView([x, y])));
    return intersect(intersect(region, clip), this.clipsToView && !isInside ? VIEW : undefined);
  }

  #filled(region: Region, fill: string, element: SvgElement): Shape | undefined {
    spend(
      this.drawing,
      region.reduce((points, { length }) => points + length, 0),
      element,
    );
    return region.length > 0 ? { fill, pathElements: printRegion(region) } : undefined;
  }

  #addToLayers({ layers }: Placed, region: Region): void {
    for (const layer of layers) {
      if (!this.#layers.has(layer)) this.#layers.set(layer, []);
      this.#layers.get(layer)!.push(region);
    }
  }
}
