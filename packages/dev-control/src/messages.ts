// What the dev server and a page on its own machine ask of each other. Browser code imports this.
import type { Address, Explanation, Keystroke, Properties } from "@paxc/inspect/protocol";
import type { Selector, Snapshot, SourcePlace } from "@paxc/inspect/protocol";

/** These lie beside the dev server's client. */
export const PATHS = { socket: "inspect", inspector: "inspector.js", commands: "control" } as const;

export type Point = readonly [x: number, y: number];

export interface PageState {
  /** Which of the dev server's builds the page runs. */
  readonly program: string | undefined;
  readonly hasStarted: boolean;
  /** Why it never will answer for the app, as after a panic. */
  readonly failure: string | undefined;
}

export type NodeQuery =
  | { readonly kind: "tree"; readonly maxDepth: number | undefined }
  | { readonly kind: "selector"; readonly selector: Selector }
  | { readonly kind: "point"; readonly point: Point; readonly withInvisible: boolean };

export interface PictureOptions {
  readonly scale: number;
  readonly format: "png" | "jpeg";
  /** From 0 to 1. */
  readonly quality?: number | undefined;
}

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** The file, in base 64. */
  readonly data: string;
}

/** What a person does to a page, and what they see. Points are in the viewport. */
export interface Driver {
  click(point: Point): void;

  type(text: string): void;
  press(keystroke: Keystroke): void;
  scroll(point: Point, by: Point): void;
  picture(options: PictureOptions): Promise<Picture>;
}

export interface PageApi extends Driver {
  /** Resolves once the app has shown the effect of what went before. */
  state(): Promise<PageState>;
  nodes(query: NodeQuery, withProperties: boolean): Snapshot[];
  select(selector: Selector): number[];
  /** Scrolls a node into view, and gives a point on it; or null if it is not to be seen. */
  reveal(node: number): Promise<Point | null>;
  viewport(): Point;
  /** Gives the app the keyboard, unless something in it has that. */
  focus(): void;
  caretToEnd(): void;
  /** Loads the page at this path. */
  load(path: string): void;
}

export interface ServerApi {
  explain(address: Address, properties: Properties): Promise<Explanation>;
  openInEditor(place: SourcePlace): Promise<void>;
  /** The person has turned to this page. */
  focused(): void;
}
