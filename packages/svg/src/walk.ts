import { attribute, hrefOf, referent, type SvgElement } from "./document.ts";
import { type Context, type Drawing, spend } from "./drawing.ts";
import { reportEffects } from "./effects.ts";
import { SvgFault } from "./fault.ts";
import { lengthOf } from "./lengths.ts";
import type { Segment } from "./path-data.ts";
import { flatten } from "./polylines.ts";
import { enclosed, intersect, OffTheGrid, type Region, toPolygon } from "./regions.ts";
import { isPathOrPolygon, rectangle, segmentsOf, SHAPES } from "./shapes.ts";
import { keyword, opacityOf, type Style } from "./style.ts";
import { compose, type Matrix, transformOf, translation } from "./transform.ts";
import { fit, viewBoxOf } from "./viewport.ts";

export type OnShape = (element: SvgElement, segments: Segment[], context: Context) => void;

const CONTAINERS = new Set(["svg", "g", "a", "switch", "use"]);
const UNDRAWN = new Set(["text", "image", "foreignObject"]);
const MAX_DEPTH = 256;
/** Of the drawing's allowance, since reading an element takes far longer than making a point. */
const COST_OF_COPY = 10;

/** Visits the shapes that a browser would draw, bottom one first. */
export class Walk {
  /** The elements that are being read, through `<use>` and `clip-path` as well as by nesting. */
  readonly #open = new Set<SvgElement>();
  readonly #seen = new Set<SvgElement>();

  constructor(private readonly drawing: Drawing) {}

  /** `user` is the `<use>` that names the element, if one does. */
  visit(element: SvgElement, outer: Context, onShape: OnShape, user?: SvgElement): void {
    const { name } = element;
    const { cascade, faults } = this.drawing;
    if (!SHAPES.has(name) && !CONTAINERS.has(name) && !UNDRAWN.has(name) && !(user && name === "symbol"))
      return;
    const isCopy = this.#seen.has(element);
    this.#seen.add(element);
    if (isCopy) spend(this.drawing, COST_OF_COPY + element.children.length, user ?? element);
    const style = cascade.styleOf(element, outer.style);
    if (keyword(style, "display") === "none" && name !== "symbol") return;
    if (attribute(element, "requiredExtensions")) return;
    if (UNDRAWN.has(name)) return isHidden(style) ? undefined : this.#leaveOut(element);
    if (this.#open.size > MAX_DEPTH)
      return faults.differs(element, `elements that lie more than ${MAX_DEPTH} deep are left out`);

    this.#open.add(element);
    try {
      reportEffects(element, style, faults);
      const context = this.#enter(element, style, outer, user);
      if (name === "use") this.#copy(element, context, onShape);
      else if (!SHAPES.has(name))
        for (const child of this.#drawnChildren(element)) this.visit(child, context, onShape);
      else if (!isHidden(style)) {
        const segments = segmentsOf(element, context.viewport, faults);
        if (isCopy) spend(this.drawing, segments.length, user ?? element);
        onShape(element, segments, context);
      }
    } catch (error) {
      this.#report(error, element);
    } finally {
      this.#open.delete(element);
    }
  }

  #enter(element: SvgElement, style: Style, outer: Context, user: SvgElement | undefined): Context {
    const { document, faults } = this.drawing;
    const opacity = opacityOf(style, "opacity");
    const own = attribute(element, "transform");
    if (own && element === document.root)
      faults.differs(own, "the outermost `transform` is applied inside the view box", "move it to a `<g>`");
    let transform = transformOf(element, outer.transform);
    if (element.name === "use") {
      const x = lengthOf(attribute(element, "x"), outer.viewport.width, faults) ?? 0;
      const y = lengthOf(attribute(element, "y"), outer.viewport.height, faults) ?? 0;
      transform = compose(transform, translation(x, y));
    }
    // A copy of the setting, since each use of an element is a layer of its own.
    const layers =
      opacity < 1 && opacity > 0 ? [...outer.layers, { ...style.get("opacity")! }] : outer.layers;
    const context = this.#clipped({ ...outer, style, transform, layers, opacity: outer.opacity * opacity });
    const isViewport = element.name === "symbol" || (element.name === "svg" && element !== document.root);
    return isViewport ? this.#enterViewport(element, context, user) : context;
  }

  #enterViewport(element: SvgElement, context: Context, user: SvgElement | undefined): Context {
    const { width: across, height: down } = context.viewport;
    const length = (holder: SvgElement | undefined, name: string, whole: number) =>
      holder && lengthOf(attribute(holder, name), whole, this.drawing.faults);
    const [left, top] = [length(element, "x", across) ?? 0, length(element, "y", down) ?? 0];
    const width = length(user, "width", across) ?? length(element, "width", across) ?? across;
    const height = length(user, "height", down) ?? length(element, "height", down) ?? down;
    const viewBox = viewBoxOf(element);
    const inward = viewBox ? fit(element, viewBox, { left, top, width, height }) : translation(left, top);
    const clip = overflows(context.style)
      ? context.clip
      : intersect(this.#region(rectangle(left, top, width, height), context.transform, false), context.clip);
    return {
      ...context,
      clip,
      transform: compose(context.transform, inward),
      viewport: viewBox ?? { width, height },
    };
  }

  /** Narrows the context's clip by its style's `clip-path`. */
  #clipped(context: Context): Context {
    const { document, cascade, faults } = this.drawing;
    const setting = context.style.get("clip-path");
    if (!setting || keyword(context.style, "clip-path") === "none") return context;
    const ignore = (reason: string) => {
      faults.differs(setting, `\`${setting.value.trim()}\` does not clip, since ${reason}`);
      return context;
    };
    const clipPath = referent(document, setting.value);
    if (clipPath?.name !== "clipPath") return ignore("it is not a `<clipPath>` of this file");
    if (this.#open.has(clipPath)) return ignore("it is clipped by itself");
    if (this.#open.size > MAX_DEPTH) return ignore(`it lies more than ${MAX_DEPTH} deep`);
    if (attribute(clipPath, "clipPathUnits")?.value === "objectBoundingBox")
      return ignore("its units are `objectBoundingBox`");

    this.#open.add(clipPath);
    try {
      const inside = this.#clipped({ ...context, style: cascade.styleInPlace(clipPath), clip: undefined });
      const transform = transformOf(clipPath, context.transform);
      const parts: Region[] = [];
      const collect: OnShape = (_, segments, { style, transform, clip }) =>
        parts.push(
          intersect(this.#region(segments, transform, keyword(style, "clip-rule") === "evenodd"), clip),
        );
      // A group in a clip path counts for nothing.
      for (const child of clipPath.children)
        if (child.name === "use" || !CONTAINERS.has(child.name))
          this.visit(child, { ...inside, transform }, collect);
      const clip = intersect(enclosed(parts.flat()), context.clip);
      return { ...context, clip };
    } finally {
      this.#open.delete(clipPath);
    }
  }

  #region(segments: Segment[], transform: Matrix, isEvenOdd: boolean): Region {
    const lines = flatten(segments, compose(this.drawing.toGrid, transform));
    return enclosed(
      lines.map(({ points }) => toPolygon(points)),
      isEvenOdd,
    );
  }

  #copy(use: SvgElement, context: Context, onShape: OnShape): void {
    const href = hrefOf(use)?.value ?? "";
    const original = referent(this.drawing.document, href);
    if (!original) this.#leaveOut(use, `\`${href}\` names no element of this file`);
    else if (this.#open.has(original)) this.#leaveOut(use, `\`${href}\` leads back to it`);
    else this.visit(original, context, onShape, use);
  }

  #drawnChildren({ name, children }: SvgElement): SvgElement[] {
    const drawn = children.filter((child) => {
      const language = attribute(child, "systemLanguage");
      if (language)
        this.drawing.faults.differs(language, "what depends on the reader's language is left out");
      return !language;
    });
    if (name !== "switch") return drawn;
    const isCandidate = (it: SvgElement) =>
      [SHAPES, CONTAINERS, UNDRAWN].some((names) => names.has(it.name)) &&
      !attribute(it, "requiredExtensions");
    return drawn.filter(isCandidate).slice(0, 1);
  }

  #leaveOut(element: SvgElement, reason?: string): void {
    const message = `\`<${element.name}>\` is left out of the drawing${reason ? `, since ${reason}` : ""}`;
    const hint = reason ? undefined : "convert it to a `<path>`";
    const code = element.name === "foreignObject" ? "svg-drawn-differently" : "svg-element-ignored";
    this.drawing.faults.add({ code, at: element, message, hint });
  }

  /** A mistake is an error only where pax-cli meets it too, which is on the way to a path or a polygon. */
  #report(error: unknown, element: SvgElement): void {
    const { faults } = this.drawing;
    const leftOut = `\`<${element.name}>\` is left out of the drawing`;
    if (error instanceof OffTheGrid)
      return faults.differs(element, `${leftOut}, since it reaches too far beyond the view box`);
    if (!(error instanceof SvgFault)) throw error;
    const { start } = error.at.span();
    const isMet = isPathOrPolygon(element)
      ? within(element, start)
      : isTransformAt(element, start) && holdsPath(element);
    if (isMet) faults.add(error);
    else faults.differs(error.at, `${leftOut}: ${error.message}`, error.hint);
  }
}

export function overflows(style: Style): boolean {
  return ["visible", "auto"].includes(keyword(style, "overflow"));
}

function isHidden(style: Style): boolean {
  return ["hidden", "collapse"].includes(keyword(style, "visibility"));
}

function within({ xml }: SvgElement, offset: number): boolean {
  return offset >= xml.start && offset < xml.end;
}

function isTransformAt(element: SvgElement, offset: number): boolean {
  return attribute(element, "transform")?.span().start === offset;
}

function holdsPath(element: SvgElement): boolean {
  return isPathOrPolygon(element) || element.children.some(holdsPath);
}
