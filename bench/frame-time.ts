import { isPanic, launchBrowser, openApp, serveFolder } from "../e2e/support/browser.ts";
import { medianOf, type Sample } from "./measure.ts";

const WARM_UP_FRAMES = 60;
const FRAMES_PER_RUN = 60;

/** The time of one frame of a built site. Its CPU time is the page's whole thread's, so it includes layout. */
export async function frameTime(folder: string, runs: number): Promise<Sample> {
  const [browser, site] = await Promise.all([launchBrowser(), serveFolder(folder, { fallback: true })]);
  try {
    const app = await openApp(browser, site.url, { fixedClock: true, hideGpu: true });
    const session = await app.page.context().newCDPSession(app.page);
    await session.send("Performance.enable");
    const threadTime = async (): Promise<number> => {
      const { metrics } = await session.send("Performance.getMetrics");
      return metrics.find(({ name }) => name === "ThreadTime")!.value;
    };

    await app.step(WARM_UP_FRAMES);
    const sample = await medianOf(runs, async () => {
      const before = await threadTime();
      const milliseconds = (await app.step(FRAMES_PER_RUN)).reduce((sum, each) => sum + each);
      return {
        wall: milliseconds / 1000 / FRAMES_PER_RUN,
        cpu: ((await threadTime()) - before) / FRAMES_PER_RUN,
      };
    });
    // A crashed app has very fast frames.
    const crash = app.errors.find(isPanic);
    if (crash) throw new Error(`The app in ${folder} crashed:\n${crash}`);
    return sample;
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
