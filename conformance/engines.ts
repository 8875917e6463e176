// The phase "engine": each example's release build, on the tuned engine and on the stock one.
import { join } from "node:path";
import { type Browser, launchBrowser } from "../e2e/support/browser.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { paxc } from "../e2e/support/paxc.ts";
import { SCREENSHOTS } from "./apps.ts";
import { compareSteps } from "./compare-steps.ts";
import { unpackExample } from "./corpus/index.ts";
import { isBlank, pixelDifference } from "./frames.ts";
import { inputSeries } from "./input-series.ts";
import { playSeries, type Renderer, RENDERERS, type Step } from "./play-series.ts";

const ENGINES = ["stock", "tuned"] as const;
type Sites = Record<(typeof ENGINES)[number], string>;

export class EngineComparer {
  /** The series that a panic of the stock engine cut short. */
  readonly shortened: string[] = [];
  readonly #browsers = new Map<Renderer, Promise<Browser>>();

  /** Builds an example both ways, and says how the two differ, if they do. */
  async fault(name: string): Promise<string | undefined> {
    const sites: Sites = { stock: "", tuned: "" };
    for (const engine of ENGINES) {
      // A copy for each engine, so that neither undoes the other's build folder.
      const directory = unpackExample(name, devCache("conformance", `examples-${engine}`));
      const { status, stdout, stderr } = await paxc(["build", directory, "--release", "--engine", engine]);
      if (status !== 0) return `paxc build --release --engine ${engine} gave ${status}:\n${stderr}`;
      sites[engine] = stdout.trim();
    }
    return this.faultOfSites(name, sites);
  }

  async faultOfSites(name: string, sites: Sites): Promise<string | undefined> {
    const inputs = inputSeries(name);
    let hasDrawn = false;
    for (const renderer of RENDERERS) {
      const browser = await this.#browserFor(renderer);
      const play = (site: string, count = inputs.length): Promise<Step[]> =>
        playSeries(browser, site, renderer, inputs.slice(0, count));
      const [stock, tuned] = await Promise.all([play(sites.stock), play(sites.tuned)]);
      const { alike, fault } = compareSteps(stock, tuned, renderer.rounding);
      if (fault) {
        // This gives a picture of a step that had none, and shows whether the example repeats itself at all.
        const again = await play(sites.stock, alike);
        const isSteady = !compareSteps(stock.slice(0, alike + 1), again, renderer.rounding).fault;
        const other = tuned[alike]!.screenshot ? tuned : await play(sites.tuned, alike);
        const stem = `${name}.${renderer.name}.${stock[alike]!.name}`;
        savePictures(stem, stock[alike]!.screenshot ?? again[alike]?.screenshot, other[alike]?.screenshot);
        return [
          `on ${renderer.name}, ${fault}`,
          ...(alike > 0 ? [`The input was ${JSON.stringify(inputs[alike - 1])}.`] : []),
          ...(isSteady ? [] : ["The stock build also differs from itself, from run to run."]),
          `See ${join(SCREENSHOTS, stem)}.*.png`,
        ].join("\n");
      }
      if (alike < stock.length) this.shortened.push(`${name} on ${renderer.name}, at ${stock[alike]!.name}`);
      hasDrawn ||= stock.slice(0, alike).some(({ screenshot }) => screenshot && !isBlank(screenshot));
    }
    return hasDrawn ? undefined : "nothing was compared: the stock build is blank, or panics at its start";
  }

  async close(): Promise<void> {
    for (const browser of this.#browsers.values()) await (await browser).close();
  }

  #browserFor(renderer: Renderer): Promise<Browser> {
    if (!this.#browsers.has(renderer))
      this.#browsers.set(renderer, launchBrowser({ withGpu: renderer.name === "webgpu" }));
    return this.#browsers.get(renderer)!;
  }
}

function savePictures(stem: string, stock: Buffer | undefined, tuned: Buffer | undefined): void {
  const difference = stock && tuned && pixelDifference(stock, tuned).picture;
  for (const [label, picture] of Object.entries({ stock, tuned, difference }))
    if (picture) writeFiles(SCREENSHOTS, { [`${stem}.${label}.png`]: picture });
}
