import { expect, test } from "@jest/globals";
import { PNG } from "pngjs";
import { compareSteps } from "./compare-steps.ts";
import type { Step } from "./play-series.ts";

function picture(shade: number): Buffer {
  const image = new PNG({ width: 2, height: 1 });
  image.data.fill(255).fill(shade, 0, 3);
  return PNG.sync.write(image);
}

const series = (second: Partial<Step> = {}): Step[] =>
  ["0-start", "1-click", "2-key"].map((name, at) => ({
    ...{ name, texts: ["a"], screenshot: picture(0), errors: [] },
    ...(at === 1 && second),
  }));
const panicking = series({ errors: ["panicked at src/lib.rs:1:1"] }).slice(0, 2);

test("equal series are alike to the end, whatever their errors say", () => {
  expect(compareSteps(series({ errors: ["one"] }), series({ errors: ["other"] }))).toEqual({ alike: 3 });
});

test.each<[Partial<Step>, string]>([
  [{ texts: ["a", "b"] }, 'text 2 differs\n  stock: nothing\n  tuned: "b"'],
  [{ screenshot: picture(1) }, "1 pixels differ"],
  [{ errors: ["no font"] }, "only the tuned engine reports errors:\nno font"],
])("a difference is named with its step (%#)", (step, fault) => {
  expect(compareSteps(series(), series(step))).toEqual({ alike: 1, fault: `at step 1-click, ${fault}` });
});

test("a renderer's rounding excuses no larger difference", () => {
  expect(compareSteps(series(), series({ screenshot: picture(1) }), 1)).toEqual({ alike: 3 });
  expect(compareSteps(series(), series({ screenshot: picture(2) }), 1).fault).toContain("1 pixels differ");
});

test("the tuned engine may lack a panic, but not an error, and may add neither", () => {
  expect(compareSteps(panicking, series({ texts: ["b"] }))).toEqual({ alike: 1 });
  expect(compareSteps(series({ errors: ["no font"] }), series()).fault).toContain("only the stock engine");
  expect(compareSteps(series({ errors: ["no font"] }), panicking).fault).toContain("tuned engine panics");
});
