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
  app().paxc_ask_for_picture(id, scale);
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline;) {
    await nextFrame();
    const taken = app().paxc_take_picture(id);
    if (!taken) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      continue;
    }
    const { width, height, pixels } = taken;
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const context = canvas.getContext("2d")!;
    context.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
    // What the app leaves clear shows the page's white.
    Object.assign(context, { globalCompositeOperation: "destination-over", fillStyle: "white" });
    context.fillRect(0, 0, width, height);
    return { width, height, data: canvas.toDataURL(`image/${format}`, quality).split(",")[1]! };
  }
  throw new Error("Pax's host took no picture");
}
