import jpeg from "jpeg-js";
import { PNG } from "pngjs";

interface Pixels {
  readonly width: number;
  readonly height: number;
  /** RGBA, row by row. */
  readonly data: Uint8Array;
}

export interface IconShape {
  readonly size: number;
  /** Whether a smaller image is enlarged to `size`. */
  readonly isExact?: boolean;
  /** Lays it over white, and leaves the alpha channel out. */
  readonly isOpaque?: boolean;
}

const WHITE = { red: 255, green: 255, blue: 255 };

/** A square PNG or JPEG as a PNG, or the rest of a sentence on why it cannot be. */
export function resizeIcon(
  image: Buffer,
  { size, isExact, isOpaque }: IconShape,
): { png: Buffer } | { fault: string } {
  let pixels: Pixels;
  try {
    pixels = image[0] === 0xff ? jpeg.decode(image) : PNG.sync.read(image);
  } catch {
    return { fault: "is not a readable PNG or JPEG image" };
  }
  const { width, height } = pixels;
  if (width !== height) return { fault: `must be square, but is ${width}×${height}` };
  const resized = averaged(pixels, isExact ? size : Math.min(size, width));
  return { png: PNG.sync.write(resized, isOpaque ? { colorType: 2, bgColor: WHITE } : {}) };
}

/** Each new pixel is the mean of those that it covers, weighted by opacity so that edges gain no fringe. */
function averaged({ width, data }: Pixels, size: number): PNG {
  const result = new PNG({ width: size, height: size });
  const edge = (cell: number) => Math.floor((cell * width) / size);
  const end = (cell: number) => Math.max(edge(cell + 1), edge(cell) + 1);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      let [red, green, blue, opacity, count] = [0, 0, 0, 0, 0];
      for (let y = edge(row); y < end(row); y++) {
        for (let x = edge(column); x < end(column); x++, count++) {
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
