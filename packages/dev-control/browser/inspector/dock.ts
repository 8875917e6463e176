// Where the panel stands, and the two dividers that size it and its panes.
import type { Point } from "../inspection.ts";
import { create } from "./dom.ts";
import { iconButton } from "./icons.ts";
import type { Settings } from "./settings.ts";

/** Below this many pixels, two things do not fit side by side. */
const NARROW = 680;
const [LEAST, MOST, STEP] = [0.15, 0.9, 0.03];
const STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -STEP,
  ArrowUp: -STEP,
  ArrowRight: STEP,
  ArrowDown: STEP,
};

export interface Dock {
  readonly edge: HTMLElement;
  readonly divider: HTMLElement;
  readonly buttons: readonly HTMLElement[];
  /** The size of the part of the window that the panel leaves uncovered. */
  freeArea(): Point;
}

export function createDock(
  panel: HTMLElement,
  panes: HTMLElement,
  settings: Settings,
  signal: AbortSignal,
): Dock {
  const isRight = (): boolean => settings.now.isDockedRight && innerWidth >= NARROW;
  const change: Settings["change"] = (values) => (settings.change(values), layOut());
  const edge = createSeparator(
    "Resize the inspector",
    () => new DOMRect(0, 0, innerWidth, innerHeight),
    (share) => change({ [isRight() ? "width" : "height"]: 1 - share }),
  );
  const divider = createSeparator(
    "Resize the tree",
    () => panes.getBoundingClientRect(),
    (split) => change({ split }),
  );
  const dockTo = (isDockedRight: boolean) => (): void => {
    change({ isDockedRight });
    (isDockedRight ? toBottom : toRight).focus();
  };
  const toRight = iconButton("dockRight", "Dock at the right", null, dockTo(true));
  const toBottom = iconButton("dockBottom", "Dock at the bottom", null, dockTo(false));

  function layOut(): void {
    const { width, height, split } = settings.now;
    const size = isRight() ? width : height;
    const isStacked = (isRight() ? width : 1) * innerWidth < NARROW;
    panel.classList.toggle("right", isRight());
    panel.classList.toggle("stacked", isStacked);
    panel.style.setProperty("--size", `${size * 100}%`);
    panel.style.setProperty("--split", `${split * 100}%`);
    edge.show(isRight(), 1 - size);
    divider.show(!isStacked, split);
    toRight.hidden = isRight() || innerWidth < NARROW;
    toBottom.hidden = !isRight();
  }

  addEventListener("resize", layOut, { signal });
  layOut();
  return {
    edge: edge.element,
    divider: divider.element,
    buttons: [toRight, toBottom],
    freeArea: () => (isRight() ? [panel.offsetLeft, innerHeight] : [innerWidth, panel.offsetTop]),
  };
}

interface Separator {
  readonly element: HTMLElement;
  /** `share` is how far across its area it stands, from the left or the top. */
  show(isVertical: boolean, share: number): void;
}

function createSeparator(ariaLabel: string, area: () => DOMRect, move: (share: number) => void): Separator {
  const element = create("div", { className: "separator", role: "separator", tabIndex: 0, ariaLabel });
  const moveTo = (share: number): void => move(Math.min(Math.max(share, LEAST), MOST));
  let now = { isVertical: false, share: 0 };
  element.onpointerdown = ({ pointerId }) => element.setPointerCapture(pointerId);
  element.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (!element.hasPointerCapture(pointerId)) return;
    const { x, y, width, height } = area();
    moveTo(now.isVertical ? (clientX - x) / width : (clientY - y) / height);
  };
  element.onkeydown = (event) => {
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    moveTo(now.share + step);
  };
  return {
    element,
    show(isVertical, share) {
      now = { isVertical, share };
      element.ariaOrientation = isVertical ? "vertical" : "horizontal";
      element.ariaValueNow = String(Math.round(share * 100));
    },
  };
}
