import type { Picture, PictureOptions } from "../src/messages.ts";
import { nextFrame } from "./frames.ts";
import { app } from "./running-app.ts";

const PATIENCE_MS = 30_000;
const POLL_MS = 20;
/** Far from the numbers that an app would choose for its own pictures. */
let lastId = 0xfff0_0000;

/** A script cannot read a page's pixels, so Pax's host paints the app again. */
export async function picture({ scale, format, quality }: PictureOptions): Promise<Picture> {
  const id = ++lastId;
  // The host applies any other scale twice.
  app().paxc_ask_for_picture(id, 1);
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    await nextFrame();
    const taken = app().paxc_take_picture(id);
    if (!taken) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      continue;
    }
    const image = await createImageBitmap(new ImageData(new Uint8ClampedArray(taken.pixels), taken.width));
    const scaled = (length: number): number => Math.max(1, Math.round(length * scale));
    const [width, height] = [scaled(taken.width), scaled(taken.height)];
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const context = canvas.getContext("2d")!;
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, width, height);
    return { width, height, data: canvas.toDataURL(`image/${format}`, quality).split(",")[1]! };
  }
  throw new Error("Pax's host took no picture");
}
