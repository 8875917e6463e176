import type { SvgDocument } from "./document.ts";
import type { Faults, Located } from "./fault.ts";
import type { Style, Cascade } from "./style.ts";
import type { Size } from "./lengths.ts";
import type { Region } from "./regions.ts";
import type { Matrix } from "./transform.ts";
import type { Box } from "./viewport.ts";

/** What the component that will hold the template declares. */
export interface SvgOptions {
  /**
   * It has `draw_start` or `draw_end`. Those work only on Pax's strokes, whose widths are in pixels. Without them a
   * stroke becomes a filled outline, which scales with the drawing.
   */
  readonly hasDrawRange: boolean;
  /** It has `color`, which `currentColor` then stands for. */
  readonly hasColor: boolean;
}

/** The state of one conversion. */
export interface Drawing {
  readonly document: SvgDocument;
  readonly options: SvgOptions;
  readonly cascade: Cascade;
  readonly faults: Faults;
  readonly viewBox: Box;
  /** From the view box to the grid of regions. */
  readonly toGrid: Matrix;
  /** How many more elements and points may be made, beyond those that the file spells out. */
  allowance: number;
  readsColor: boolean;
}

/** What an element takes from those around it. */
export interface Context {
  readonly style: Style;
  /** To the coordinates of the view box. */
  readonly transform: Matrix;
  /** What percentages refer to. */
  readonly viewport: Size;
  /** Apart from the view box. */
  readonly clip: Region | undefined;
  readonly opacity: number;
  /** The `opacity` settings that make up that product. */
  readonly layers: readonly Located[];
}

export const ALLOWANCE = 500_000;

/** Ends the whole conversion, since a few lines of `<use>` can stand for billions of shapes. */
export class TooLarge extends Error {
  constructor(readonly at: Located) {
    super(`the drawing expands to more than ${ALLOWANCE} elements and points, so the rest is left out`);
  }
}

export function spend(drawing: Drawing, amount: number, at: Located): void {
  drawing.allowance -= amount;
  if (drawing.allowance < 0) throw new TooLarge(at);
}
