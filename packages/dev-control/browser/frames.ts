// Waits for the app to draw, also in a tab that the browser gives no frames.

/** One for the handler, one for what it changed, and one for texts that have been measured since. */
const QUIET_FRAMES = 3;
/** An app that scrolls itself for ever is not waited for. */
const MOST_FRAMES = 60;

export function nextFrame(): Promise<void> {
  return new Promise((resolve) => {
    if (!document.hidden) {
      const done = (): void => (document.removeEventListener("visibilitychange", done), resolve());
      document.addEventListener("visibilitychange", done);
      return void requestAnimationFrame(done);
    }
    // Pax's host runs a frame of a hidden page on this event. Messages are not slowed there, as timers are.
    dispatchEvent(new Event("pax-designtime-wakeup"));
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(null);
  });
}

export async function drawn(): Promise<void> {
  let quiet = 0;
  const onScroll = (): number => (quiet = 0);
  addEventListener("scroll", onScroll, true);
  for (let frame = 0; frame < MOST_FRAMES && quiet < QUIET_FRAMES; frame++, quiet++) await nextFrame();
  removeEventListener("scroll", onScroll, true);
}
