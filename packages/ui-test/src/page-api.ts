// What the tests ask of the script that `App` puts into each page.

/** The `index`th of the page's texts, or of the elements with that id. */
export interface Address {
  readonly id?: string;
  readonly index: number;
}

/** Its box is in the window's pixels. */
export interface Match {
  readonly address: Address;
  readonly box: Box;
  readonly text: string;
  /** As Playwright means it: it has a size and is not hidden, though it may be scrolled out of sight. */
  readonly isVisible: boolean;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Obstacle = "no size" | "clipped" | "off screen" | "gone";

export type Aim = { readonly point: readonly [x: number, y: number] } | { readonly obstacle: Obstacle };

export interface PageApi {
  /** The elements with that id, or with none, all the texts. */
  find(id: string | undefined): Match[];
  /** Scrolls an element into view, and gives a point on it. It runs frames only if it has scrolled. */
  aim(address: Address): Promise<Aim>;
  /** Has the browser paint the whole page anew, and runs none of the app's frames. */
  repaint(): Promise<void>;
}
