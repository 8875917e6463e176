import { type Browser, isPanic, launchBrowser, openApp, serveFolder } from "../e2e/support/browser.ts";
import { medianOfSamples, type Sample } from "./measure.ts";

const WARM_UP_FRAMES = 60;
const FRAMES_PER_RUN = 60;

/** The time of one frame of a built site. Its CPU time is the page's whole thread's, so it includes layout. */
export async function frameTime(folder: string, runs: number): Promise<Sample> {
  const site = await serveFolder(folder, { fallback: true });
  return (await frameTimesAt([site.url], runs).finally(site.close))[0]!;
}

/** The same for several pages, which take each run in turn. */
export async function frameTimesAt(urls: readonly string[], runs: number): Promise<Sample[]> {
  const browser = await launchBrowser();
  try {
    const pages = [];
    for (const url of urls) pages.push({ time: await frameTimer(browser, url), samples: [] as Sample[] });
    for (let run = 0; run < runs; run++) for (const { time, samples } of pages) samples.push(await time());
    return pages.map(({ samples }) => medianOfSamples(samples));
  } finally {
    await browser.close();
  }
}

async function frameTimer(browser: Browser, url: string): Promise<() => Promise<Sample>> {
  const app = await openApp(browser, url, { fixedClock: true, hideGpu: true });
  const session = await app.page.context().newCDPSession(app.page);
  await session.send("Performance.enable");
  const threadTime = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "ThreadTime")!.value;
  };

  await app.step(WARM_UP_FRAMES);
  return async () => {
    const before = await threadTime();
    const milliseconds = (await app.step(FRAMES_PER_RUN)).reduce((sum, each) => sum + each);
    const cpu = ((await threadTime()) - before) / FRAMES_PER_RUN;
    // A crashed app has very fast frames.
    const crash = app.errors.find(isPanic);
    if (crash) throw new Error(`The app at ${url} crashed:\n${crash}`);
    return { wall: milliseconds / 1000 / FRAMES_PER_RUN, cpu };
  };
}
