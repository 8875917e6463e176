import { PNG } from "pngjs";
import { type Browser, openApp, serveFolder } from "../support/browser.ts";

/** The frames that are looked at: one of the first, and one after animations have moved. */
const CHECKPOINTS = [3, 30];

export interface Frame {
  readonly number: number;
  readonly texts: string[];
  readonly screenshot: Buffer;
}

export interface Recording {
  readonly frames: Frame[];
  readonly errors: string[];
  readonly warnings: string[];
}

/** Runs a built site under the fixed clock. */
export async function record(browser: Browser, folder: string, hideGpu: boolean): Promise<Recording> {
  const site = await serveFolder(folder, { fallback: true });
  try {
    const app = await openApp(browser, site.url, { fixedClock: true, hideGpu });
    try {
      const frames: Frame[] = [];
      for (const number of CHECKPOINTS) {
        await app.step(number - (frames.at(-1)?.number ?? 0));
        const screenshot = await app.page.screenshot({ animations: "disabled", timeout: 120_000 });
        frames.push({ number, texts: await app.texts(), screenshot });
      }
      return { frames, errors: app.errors, warnings: app.warnings };
    } finally {
      await app.close();
    }
  } finally {
    await site.close();
  }
}

export function isBlank(screenshot: Buffer): boolean {
  const { data } = PNG.sync.read(screenshot);
  return data.subarray(4).equals(data.subarray(0, -4));
}

/** How many pixels differ at all, and if any do, a picture that marks them in red. */
export function pixelDifference(ours: Buffer, theirs: Buffer): { count: number; picture?: Buffer } {
  if (ours.equals(theirs)) return { count: 0 };
  const [image, other] = [PNG.sync.read(ours), PNG.sync.read(theirs)];
  let count = 0;
  for (let at = 0; at < image.data.length; at += 4) {
    if (image.data.readUInt32BE(at) === other.data.readUInt32BE(at)) {
      image.data[at + 3] = 48;
    } else {
      image.data.writeUInt32BE(0xff0000ff, at);
      count++;
    }
  }
  return { count, picture: PNG.sync.write(image) };
}
