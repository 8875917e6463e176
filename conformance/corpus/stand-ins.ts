import jpeg from "jpeg-js";
import { createHash } from "node:crypto";
import { PNG } from "pngjs";
import type { Files } from "../../e2e/support/files.ts";
import type { Example } from "./examples.ts";

/** The images and data files that an example names, which pax-docs leaves out. */
export function standInsFor({ name, sources }: Example): Files {
  const data = DATA_FILES[name] ?? {};
  const texts = [...Object.values(sources), ...Object.values(data)].join("\n");
  const paths = new Set(
    [...texts.matchAll(/"(assets\/[^"\n]+\.(?:png|jpg|svg))"/g)].map((match) => match[1]!),
  );
  return { ...data, ...Object.fromEntries([...paths].map((path) => [path, imageFor(path)])) };
}

const films = Array.from({ length: 35 }, (_, id) => ({
  id,
  slug: `film-${id}`,
  title: `Film number ${id + 1}`,
  year: String(1990 + id),
  runtime: `1h ${20 + id}m`,
  rating: "PG",
  genres: "Drama · Adventure",
  synopsis: `What happens in film number ${id + 1}, in a sentence long enough to wrap on a narrow card.`,
  still: `assets/stills/film-${id}.jpg`,
  thumbnail: `assets/thumbs/film-${id}-thumb.jpg`,
}));

const DATA_FILES: Record<string, Record<string, string>> = {
  "async-workbench": { "public/sample.json": '{"message": "A sample response"}\n' },
  paxflix: { "catalog.json": JSON.stringify(films, null, 2) },
  "viewport-proximity": {
    "public/field-notes.txt": [1, 2, 3, 4, 5, 6].map((number) => `Field note ${number}\n`).join(""),
  },
};

/** Each path has its own colour, so that a screenshot shows a wrong image. */
function imageFor(path: string): string | Uint8Array {
  const colour = createHash("sha256").update(path).digest().subarray(0, 3);
  if (path.endsWith(".svg")) return drawing(`#${colour.toString("hex")}`);
  const image = new PNG(path.includes("icon") ? { width: 1024, height: 1024 } : { width: 96, height: 64 });
  image.data.fill(Uint8Array.of(...colour, 255));
  image.data.fill(255, 0, image.data.length / 8);
  return path.endsWith(".png") ? encodePng(path, image) : jpeg.encode(image, 80).data;
}

const encoded = new Map<string, Uint8Array>();

/** Thirty examples name the same large icon. */
function encodePng(path: string, image: PNG): Uint8Array {
  if (!encoded.has(path)) encoded.set(path, PNG.sync.write(image, { filterType: 0 }));
  return encoded.get(path)!;
}

function drawing(colour: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">
  <polygon points="20,90 50,55 80,90" fill="${colour}"/>
  <g fill="none" stroke="${colour}" stroke-width="3" stroke-linecap="round">
    <path d="M10 50 C40 0 60 100 90 50 S150 10 190 50"/>
    <path d="m100 80 q20 -20 40 0 t40 0"/>
  </g>
</svg>
`;
}
