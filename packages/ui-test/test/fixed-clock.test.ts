import { expect, test } from "@jest/globals";
import { runInNewContext } from "node:vm";
import { installFixedClock, installSeededRandomness } from "../src/fixed-clock.ts";

/** Runs `body` where only the two scripts' own text has run, as in a page. Returns what it logs. */
async function inPage(body: string): Promise<unknown[]> {
  const logged: unknown[] = [];
  const globals = {
    setTimeout,
    performance: { now: () => performance.now() },
    crypto: {},
    fetch: () => new Promise((resolve) => setTimeout(resolve, 30)),
    Response: class {},
    FontFace: class {},
    reportError: ({ message }) => logged.push(`error: ${message}`),
    log: (value: unknown) => logged.push(value),
  };
  const script = `globalThis.window = globalThis; (${installFixedClock})(); (${installSeededRandomness})();
    const { step } = fixedClock;
    (async () => { ${body} })()`;
  await runInNewContext(script, globals);
  return logged;
}

test("time moves only by steps, of a sixtieth of a second", async () => {
  const logged = await inPage(`
    await fetch();
    log(new Date().toISOString());
    await step(6);
    log(Math.round(performance.now()));
    log(new Date().toISOString());
    log(new Date(0).getTime());`);
  expect(logged).toEqual(["2025-01-01T12:00:00.000Z", 100, "2025-01-01T12:00:00.100Z", 0]);
});

test("timers run in the order in which they are due, before the frame's callbacks", async () => {
  const logged = await inPage(`
    requestAnimationFrame(() => log("frame"));
    cancelAnimationFrame(requestAnimationFrame(() => log("cancelled")));
    setTimeout(log, 10, "second");
    setTimeout(() => (log("first"), clearTimeout(cleared)), 5);
    const cleared = setTimeout(log, 7, "cleared");
    setTimeout(log, 20, "too late");
    await step(1);`);
  expect(logged).toEqual(["first", "second", "frame"]);
});

test("an interval repeats until it is cleared, and a frame requested in a frame waits for the next", async () => {
  const logged = await inPage(`
    const id = setInterval(log, 30, "interval");
    let frames = 0;
    requestAnimationFrame(function again() { frames++; requestAnimationFrame(again); });
    await step(5);
    clearInterval(id);
    await step(5);
    log(frames);`);
  expect(logged).toEqual(["interval", "interval", 10]);
});

test("a callback that throws is reported, and the others still run", async () => {
  const logged = await inPage(`
    setTimeout(() => { throw new Error("panic"); });
    requestAnimationFrame(() => log("frame"));
    await step(1);`);
  expect(logged).toEqual(["error: panic", "frame"]);
});

test("a frame waits for pending downloads", async () => {
  const logged = await inPage(`
    fetch().then(() => log("downloaded"));
    requestAnimationFrame(() => log("frame"));
    await step(1);`);
  expect(logged).toEqual(["downloaded", "frame"]);
});

test("random numbers repeat in every page, whatever another caller draws", async () => {
  const draw = (other: string) =>
    inPage(`
      const app = () => log(crypto.getRandomValues(new Uint8Array(8)).join());
      const tool = () => crypto.getRandomValues(new Uint8Array(8));
      log(Math.random()); log(Math.random()); app(); ${other}; app();`);
  const logged = await draw("");
  expect(new Set(logged).size).toBe(4);
  expect(await draw("tool()")).toEqual(logged);
});
