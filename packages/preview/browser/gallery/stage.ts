// Gives the frame its size, and scales it down where there is too little room.
import type { Size } from "./address.ts";
import { div, setText } from "./dom.ts";
import type { Screen } from "./screen.ts";

export const DIMENSIONS: Readonly<Record<Size, readonly [width: number, height: number] | undefined>> = {
  fit: undefined,
  phone: [390, 844],
  tablet: [820, 1180],
  desktop: [1280, 800],
};
const MARGIN = 16;
const CAPTION_HEIGHT = 20;
const LEAST_SCALE = 0.05;

export interface Stage {
  readonly element: HTMLElement;
  setSize(size: Size): void;
}

export function createStage({ device, notices }: Screen): Stage {
  const caption = div("caption");
  const element = div("stage", device, caption, notices);

  function layOut(): void {
    const dimensions = DIMENSIONS[element.dataset.size as Size];
    element.classList.toggle("sized", dimensions !== undefined);
    if (!dimensions) return setText(caption, "");
    const [width, height] = dimensions;
    const across = (element.clientWidth - 2 * MARGIN) / width;
    const down = (element.clientHeight - 2 * MARGIN - CAPTION_HEIGHT) / height;
    const scale = Math.max(LEAST_SCALE, Math.min(1, across, down));
    device.style.setProperty("--width", `${width}px`);
    device.style.setProperty("--height", `${height}px`);
    device.style.setProperty("--scale", String(scale));
    setText(caption, `${width} × ${height}${scale < 1 ? ` at ${Math.floor(scale * 100)}%` : ""}`);
  }

  new ResizeObserver(layOut).observe(element);
  return {
    element,
    setSize(size) {
      if (element.dataset.size === size) return;
      element.dataset.size = size;
      layOut();
    },
  };
}
