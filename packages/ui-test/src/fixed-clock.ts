/// <reference lib="dom" />
export const FRAME_MS = 1000 / 60;

export interface FixedClock {
  /** Runs frames, each once the page's downloads have ended. Returns the real milliseconds that each took. */
  step(frames: number): Promise<number[]>;
}

/** Runs in the page before its own scripts, so it can use nothing outside itself. Time then moves only by `step`. */
export function installFixedClock(): void {
  const FRAME_MS = 1000 / 60;
  const EPOCH = Date.UTC(2025, 0, 1, 12);
  const realNow = performance.now.bind(performance);
  const realTimeout = window.setTimeout.bind(window);

  let now = 0;
  performance.now = () => now;
  Date.now = () => EPOCH + Math.floor(now);
  window.Date = new Proxy(Date, {
    construct: (real, parts, target) => Reflect.construct(real, parts.length ? parts : [Date.now()], target),
  });

  let lastId = 0;
  const frames = new Map<number, FrameRequestCallback>();
  const timers = new Map<number, { due: number; period?: number; run: () => void }>();
  const scheduler =
    (repeats: boolean) =>
    (callback: (...values: unknown[]) => void, delay = 0, ...values: unknown[]) => {
      timers.set(++lastId, {
        due: now + delay,
        period: repeats ? delay : undefined,
        run: () => callback(...values),
      });
      return lastId;
    };
  Object.assign(window, {
    setTimeout: scheduler(false),
    setInterval: scheduler(true),
    clearTimeout: (id: number) => void timers.delete(id),
    clearInterval: (id: number) => void timers.delete(id),
    requestAnimationFrame: (callback: FrameRequestCallback) => (frames.set(++lastId, callback), lastId),
    cancelAnimationFrame: (id: number) => void frames.delete(id),
  });

  let downloads = 0;
  const trackPending = (owner: object, method: string): void => {
    const real = Reflect.get(owner, method) as (...values: unknown[]) => Promise<unknown>;
    Reflect.set(owner, method, function (this: unknown, ...values: unknown[]) {
      downloads++;
      return real.apply(this, values).finally(() => downloads--);
    });
  };
  for (const method of ["fetch", "createImageBitmap"]) trackPending(window, method);
  for (const method of ["arrayBuffer", "blob", "json", "text"]) trackPending(Response.prototype, method);
  trackPending(FontFace.prototype, "load");
  // The engine draws nothing until it has been given a GPU, where there is one to ask for.
  for (const [type, method] of Object.entries({ GPU: "requestAdapter", GPUAdapter: "requestDevice" }))
    if (type in window) trackPending(Reflect.get(window, type).prototype, method);

  const guarded = (run: () => void): void => {
    try {
      run();
    } catch (error) {
      reportError(error);
    }
  };
  const runFrame = (): void => {
    now += FRAME_MS;
    for (const [id, timer] of [...timers].sort(([, a], [, b]) => a.due - b.due)) {
      if (timer.due > now || !timers.has(id)) continue;
      if (timer.period === undefined) timers.delete(id);
      else timer.due = now + timer.period;
      guarded(timer.run);
    }
    for (const [id, callback] of [...frames]) if (frames.delete(id)) guarded(() => callback(now));
  };
  const settle = async (): Promise<void> => {
    do await new Promise((resolve) => realTimeout(resolve));
    while (downloads > 0);
  };

  const fixedClock: FixedClock = {
    async step(count) {
      const durations = [];
      for (let frame = 0; frame < count; frame++) {
        await settle();
        const start = realNow();
        runFrame();
        durations.push(realNow() - start);
      }
      await settle();
      return durations;
    },
  };
  Object.assign(window, { fixedClock });
}

/** Runs in the page, as above. */
export function installSeededRandomness(): void {
  const stream = (state: number) => () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  Math.random = stream(20250101);

  // One stream for each caller and size of request, so that a development tool's draws do not shift the app's.
  const streams = new Map<string, () => number>();
  crypto.getRandomValues = (array) => {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    const key = `${bytes.length} ${new Error().stack?.split("\n")[2]}`;
    const next = streams.get(key) ?? stream(20250101 + bytes.length);
    streams.set(key, next);
    bytes.set(bytes.map(() => next() * 256));
    return array;
  };
}
