import { exists, isCi, readBytes, writeFile } from "@paxc/system";
import { expect, type TestInfo } from "@playwright/test";
import { join, relative } from "@paxc/system/path";
import { OFFERED_SCREENSHOTS, SAVED_SCREENSHOTS } from "./screenshots.ts";

/** A page that never comes to rest, as with a video, is compared as it last was. */
const MOST_SHOTS = 5;

export interface Camera {
  shoot(): Promise<Buffer>;
  /** Has the browser paint the whole page anew. */
  repaint(): Promise<void>;
}

/**
 * Chromium repaints only what has changed, and so a picture depends on which frames it happened to draw.
 * One of a repainted page does not, and only such a picture is saved or can fail. The page as it stands is
 * tried first, since a saved picture may have been taken so.
 */
export async function compareScreenshot(
  camera: Camera,
  test: TestInfo,
  name: string,
  maxDiffPixels: number,
): Promise<void> {
  const [file, tolerance] = [`${name}.png`, { threshold: 0, maxDiffPixels }];
  const path = test.snapshotPath(file);
  const offered = join(OFFERED_SCREENSHOTS, relative(SAVED_SCREENSHOTS, path));
  if (exists(path)) {
    const first = await camera.shoot();
    // Negated, the matcher writes no files and updates nothing.
    if (first.equals(readBytes(path)) || throws(() => expect(first).not.toMatchSnapshot(file, tolerance)))
      return;
    const picture = await steadyPicture(camera);
    try {
      return expect(picture).toMatchSnapshot(file, tolerance);
    } catch (error) {
      writeFile(offered, picture);
      throw error;
    }
  }
  const picture = await steadyPicture(camera);
  if (!isCi() || test.config.updateSnapshots !== "none") {
    writeFile(path, picture);
    return console.log(`Saved a new screenshot, to be looked at and committed: ${relative(".", path)}`);
  }
  writeFile(offered, picture);
  const message =
    `The screenshot ${relative(".", path)} is not committed, so nothing was compared.\n` +
    `This run's picture is ${offered}, which the generated workflows keep as an artifact of the job.\n` +
    `Look at it and copy it there, or run \`paxc test --update\` on this operating system.`;
  // The test goes on, so that one run takes every picture that is missing.
  expect.soft(exists(path), message).toBe(true);
}

/** The first that two repaints in a row agree on. */
async function steadyPicture({ shoot, repaint }: Camera): Promise<Buffer> {
  for (let count = 1, last: Buffer | undefined; ; count++) {
    await repaint();
    const picture = await shoot();
    if (last?.equals(picture) || count === MOST_SHOTS) return picture;
    last = picture;
  }
}

/** Whether an assertion fails. Any other error, such as that of a damaged file, is passed on. */
function throws(assert: () => void): boolean {
  try {
    assert();
    return false;
  } catch (error) {
    if (error instanceof Error && "matcherResult" in error) return true;
    throw error;
  }
}
