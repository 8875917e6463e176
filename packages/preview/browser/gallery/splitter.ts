import { create } from "./dom.ts";

const KEY_STEP = 24;

/** A handle on the near edge of `pane`, which the pointer or the arrows move. The style sheet sets the limits. */
export function splitter(pane: HTMLElement, dimension: "width" | "height", ariaLabel: string): HTMLElement {
  const isAcross = dimension === "width";
  const [growKey, shrinkKey] = isAcross ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"];
  const box = () => pane.getBoundingClientRect();
  const resize = (size: number) => pane.style.setProperty(`--pane-${dimension}`, `${Math.max(0, size)}px`);
  const handle = create("div", {
    className: `splitter splitter-${dimension}`,
    role: "separator",
    ariaLabel,
    ariaOrientation: isAcross ? "vertical" : "horizontal",
    tabIndex: 0,
    // Otherwise the iframe would take the pointer as soon as it passed over.
    onpointerdown: ({ pointerId }): void => handle.setPointerCapture(pointerId),
    onpointermove({ pointerId, clientX, clientY }) {
      if (!handle.hasPointerCapture(pointerId)) return;
      resize(isAcross ? box().right - clientX : box().bottom - clientY);
    },
    onkeydown(event) {
      if (event.key !== growKey && event.key !== shrinkKey) return;
      event.preventDefault();
      resize(box()[dimension] + (event.key === growKey ? KEY_STEP : -KEY_STEP));
    },
  });
  new ResizeObserver(() => {
    const share = box()[dimension] / (isAcross ? innerWidth : innerHeight);
    handle.ariaValueNow = String(Math.round(share * 100));
  }).observe(pane);
  return handle;
}
