import { expect, test } from "@jest/globals";
import { realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { PNG } from "pngjs";
import { firstDifference, portableManifest } from "./oracle/compare.ts";
import { isBlank, pixelDifference } from "./frames.ts";

test("the order of keys is disregarded, and nothing else", () => {
  expect(firstDifference({ a: 1, b: [2] }, { b: [2], a: 1 })).toBeUndefined();
  expect(firstDifference({ a: [1, 2] }, { a: [2, 1] })).toBe("at a › 0\n  ours: 1\n  Pax:  2");
  expect(firstDifference({ a: null }, {})).toBe("at a\n  ours: null\n  Pax:  nothing");
  expect(firstDifference([], {})).toBeDefined();
  expect(firstDifference(0, -0)).toBeDefined();
});

test("Pax's paths become ours", () => {
  const project = realpathSync(tmpdir());
  const manifest = (assets: string, file: string, drawing: string) => ({
    assets_dirs: [assets],
    components: {
      A: {
        template: {
          template_source_file_path: file,
          nodes: { 0: { raw_comment_string: `// source: ${drawing}\n` } },
        },
      },
    },
  });
  const pax = manifest(
    `${project}/assets`,
    "/c/registry/src/index/pax-std-0.39.1/src/a.rs",
    `${project}/a.svg`,
  );
  expect(portableManifest(pax, project)).toEqual(
    manifest("assets", "~cargo/pax-std-0.39.1/src/a.rs", "a.svg"),
  );
});

test("one pixel that is one shade off counts", () => {
  const image = new PNG({ width: 4, height: 4 });
  const plain = PNG.sync.write(image);
  image.data[21] = 1;
  const marked = PNG.sync.write(image);
  expect([isBlank(plain), isBlank(marked)]).toEqual([true, false]);
  expect([pixelDifference(plain, plain).count, pixelDifference(plain, marked).count]).toEqual([0, 1]);
});
