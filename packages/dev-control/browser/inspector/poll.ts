const INTERVAL_MS = 200;
/** The app has at least this many times as long as a refresh took, before the next one. */
const REST = 8;

/** Calls `refresh` now, and again until the signal is aborted. The engine has no way to tell of a change. */
export function poll(refresh: () => void, signal: AbortSignal): void {
  let timer: number | undefined;
  function tick(): void {
    const start = performance.now();
    refresh();
    timer = setTimeout(tick, Math.max(INTERVAL_MS, (performance.now() - start) * REST));
  }
  signal.addEventListener("abort", () => clearTimeout(timer));
  tick();
}
