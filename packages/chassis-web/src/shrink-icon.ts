import jpeg from "jpeg-js";
import { PNG } from "pngjs";

interface Pixels {
  readonly width: number;
  readonly height: number;
  /** RGBA, row by row. */
  readonly data: Uint8Array;
}

/** A square PNG or JPEG as a PNG at most `size` wide, or the rest of a sentence on why it cannot be. */
export function shrinkIcon(image: Buffer, size: number): { png: Buffer } | { fault: string } {
  let pixels: Pixels;
  try {
    pixels = image[0] === 0xff ? jpeg.decode(image) : PNG.sync.read(image);
  } catch {
    return { fault: "is not a readable PNG or JPEG image" };
  }
  const { width, height } = pixels;
  if (width !== height) return { fault: `must be square, but is ${width}×${height}` };
  return { png: PNG.sync.write(averaged(pixels, Math.min(size, width))) };
}

/** Each new pixel is the mean of those that it covers, weighted by opacity so that edges gain no fringe. */
function averaged({ width, data }: Pixels, size: number): PNG {
  const result = new PNG({ width: size, height: size });
  const edge = (cell: number) => Math.floor((cell * width) / size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      let [red, green, blue, opacity, count] = [0, 0, 0, 0, 0];
      for (let y = edge(row); y < edge(row + 1); y++) {
        for (let x = edge(column); x < edge(column + 1); x++, count++) {
          const at = (y * width + x) * 4;
          const alpha = data[at + 3]!;
          red += data[at]! * alpha;
          green += data[at + 1]! * alpha;
          blue += data[at + 2]! * alpha;
          opacity += alpha;
        }
      }
      const mean =
        opacity === 0 ? [0, 0, 0, 0] : [red / opacity, green / opacity, blue / opacity, opacity / count];
      result.data.set(mean.map(Math.round), (row * size + column) * 4);
    }
  }
  return result;
}
