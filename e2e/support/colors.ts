import { PNG } from "pngjs";

/** How many pixels of a PNG have exactly this colour. */
export function pixelsOf(picture: Buffer, [red, green, blue]: readonly number[]): number {
  const { data } = PNG.sync.read(picture);
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) count++;
  return count;
}
