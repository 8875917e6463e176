/// <reference lib="dom" />

/** By the same clock as a page's. */
export const now = (): number => performance.timeOrigin + performance.now();

/** Between edits, so that each finds the tool at rest. */
export const PAUSE_MS = 600;

/** In the page: the time at which a frame that holds `text` has been drawn. */
export function whenDrawn([text, patience]: readonly [string, number]): Promise<number> {
  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(look);
    const timer = setTimeout(() => reject(new Error(`"${text}" did not appear`)), patience);
    function look() {
      if (!document.body?.textContent?.includes(text)) return;
      observer.disconnect();
      clearTimeout(timer);
      // The host changes the DOM inside a frame, and a task queued from there runs once that is painted.
      setTimeout(() => resolve(performance.timeOrigin + performance.now()));
    }
    observer.observe(document, { subtree: true, childList: true, characterData: true });
    look();
  });
}
