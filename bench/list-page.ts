/// <reference lib="dom" />
import { findTexts, type FixedClock } from "@paxc/ui-test";
import type { CDPSession } from "playwright-core";
import { type AppPage, type Browser, isPanic, openApp } from "../e2e/support/browser.ts";
import { ListModel, type PlacedText } from "./list-model.ts";
import type { Sample } from "./measure.ts";

const MOST_FRAMES = 300;
/** So many cheap frames in a row show that no work was left for later. */
const QUIET_FRAMES = 5;
const IDLE_FRAMES = 30;

/** The app's failure, as a table gives it. */
export class ListFault extends Error {}

interface Probe {
  /** Presses the key, if there is one, runs a frame, and waits for the browser to paint it. */
  frame(key: string | undefined): Promise<void>;
  memory(): number;
}

/** Runs in the page, before the fixed clock and the page's own scripts. */
function installProbe(): void {
  const nextFrame = requestAnimationFrame.bind(window);
  const memories = new Set<WebAssembly.Memory>();
  for (const method of ["instantiate", "instantiateStreaming"]) {
    const real = Reflect.get(WebAssembly, method);
    Reflect.set(WebAssembly, method, async (...values: unknown[]) => {
      const result = await real(...values);
      for (const it of Object.values((result.instance ?? result).exports))
        if (it instanceof WebAssembly.Memory) memories.add(it);
      return result;
    });
  }

  const probe: Probe = {
    async frame(key) {
      if (key !== undefined) {
        const mount = document.querySelector<HTMLElement>(".pax-mount")!;
        mount.focus();
        mount.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      }
      await (Reflect.get(window, "fixedClock") as FixedClock).step(1);
      await new Promise((resolve) => nextFrame(() => nextFrame(resolve)));
    },
    memory: () => [...memories].reduce((sum, { buffer }) => sum + buffer.byteLength, 0),
  };
  Object.assign(window, { probe });
}

type Times = Required<Pick<Sample, "wall" | "cpu">>;

/** A page of bench/rows, held to what it should show. */
export class ListPage {
  readonly #app: AppPage;
  readonly #session: CDPSession;
  readonly #model = new ListModel();

  private constructor(app: AppPage, session: CDPSession) {
    this.#app = app;
    this.#session = session;
  }

  static async open(browser: Browser, url: string): Promise<ListPage> {
    const app = await openApp(browser, url, { fixedClock: true, hideGpu: true, initScript: installProbe });
    const session = await app.page.context().newCDPSession(app.page);
    await session.send("Performance.enable");
    await app.step(3);
    return new ListPage(app, session);
  }

  /**
   * The time from a key press until the frames have settled, less the waits between them and our own checks.
   * It includes the browser's layout and painting.
   */
  async press(key: string): Promise<Sample> {
    this.#model.press(key);
    // Otherwise this operation might pay for collecting the elements that an earlier one removed.
    await this.#session.send("HeapProfiler.collectGarbage");
    const frames = [await this.#frame(key)];
    while (!(await this.#isRight())) {
      if (frames.length >= MOST_FRAMES) throw new ListFault("shows the wrong rows");
      frames.push(await this.#frame());
    }

    // The engine defers what exceeds its budget for a frame, and not all of that shows in the texts.
    const later: Times[] = [];
    const busyCount = (): number => {
      const idle = Math.min(...later.map(({ wall }) => wall));
      return later.findIndex(({ wall }) => wall <= idle * 3 + 0.002);
    };
    while (later.length === 0 || later.length < busyCount() + QUIET_FRAMES) later.push(await this.#frame());
    if (!(await this.#isRight())) throw new ListFault("shows the wrong rows");

    const counted = [...frames, ...later.slice(0, busyCount())];
    const total = (figure: keyof Times): number => counted.reduce((sum, frame) => sum + frame[figure], 0);
    return { wall: total("wall"), cpu: total("cpu") };
  }

  async idle(): Promise<Sample> {
    const milliseconds = (await this.#app.step(IDLE_FRAMES)).reduce((sum, each) => sum + each);
    if (!(await this.#isRight())) throw new ListFault("shows the wrong rows");
    return { wall: milliseconds / 1000 / IDLE_FRAMES };
  }

  /** A wasm memory never shrinks, so this is its peak. */
  async memory(): Promise<Sample> {
    const bytes: number = await this.#app.page.evaluate("probe.memory()");
    if (bytes === 0) throw new Error("The page has no wasm memory");
    return { bytes };
  }

  close(): Promise<void> {
    return this.#app.close();
  }

  async #frame(key?: string): Promise<Times> {
    const before = await this.#timesSoFar();
    await this.#app.page.evaluate(`probe.frame(${JSON.stringify(key)})`);
    const after = await this.#timesSoFar();
    return { wall: after.wall - before.wall, cpu: after.cpu - before.cpu };
  }

  /** Of all the thread's tasks, since the host also runs frames outside `requestAnimationFrame`, as after a key. */
  async #timesSoFar(): Promise<Times> {
    const { metrics } = await this.#session.send("Performance.getMetrics");
    const metric = (wanted: string): number => metrics.find(({ name }) => name === wanted)!.value;
    return { wall: metric("TaskDuration"), cpu: metric("ThreadTime") };
  }

  async #isRight(): Promise<boolean> {
    // Playwright is slow to pass thousands of values.
    const json: string = await this.#app.page.evaluate(
      `JSON.stringify((${findTexts})().map(([left, top, , , text]) => [left, top, text]))`,
    );
    if (this.#app.errors.some(isPanic)) throw new ListFault("panics");
    return this.#model.isShownBy(JSON.parse(json) as PlacedText[]);
  }
}
