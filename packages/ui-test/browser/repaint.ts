import { browserFrame } from "./browser-frame.ts";

/**
 * Chromium drops the layers of what is wholly transparent, with their pixels. Unlike other ways of hiding the
 * page, this leaves layout, focus and hover as they are. An animation would not do: its layers are kept.
 */
const HIDING = "html { opacity: 0 !important }";

export async function repaint(): Promise<void> {
  const images = [...document.images].filter(({ loading }) => loading !== "lazy");
  await Promise.allSettled([document.fonts.ready, ...images.map((image) => image.decode())]);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(HIDING);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  await browserFrame();
  document.adoptedStyleSheets = document.adoptedStyleSheets.filter((it) => it !== sheet);
  await browserFrame();
}
