import { expect, test } from "@jest/globals";
import { ListModel, type PlacedText } from "./list-model.ts";

const ids = Array.from({ length: 1000 }, (_, at) => at + 1);
const pageOf = (order: number[], place = (at: number) => at): PlacedText[] =>
  order.flatMap((id, at): PlacedText[] => [
    [96, place(at) * 24 + 3, `pretty red table ${(id * 7919) % 1000}`],
    [8, place(at) * 24 + 3, String(id)],
  ]);

function after(keys: string): ListModel {
  const model = new ListModel();
  for (const key of keys) model.press(key);
  return model;
}

test("a list is shown once all of its texts are there, in any order", () => {
  expect(after("1").isShownBy(pageOf(ids).reverse())).toBe(true);
  expect(after("1").isShownBy(pageOf(ids.slice(0, -1)))).toBe(false);
  expect(after("1").isShownBy(pageOf(ids, () => 0))).toBe(false);
  expect(after("1c").isShownBy([])).toBe(true);
});

test.each(["u", "s", "r", "c", "1"])("a page that has not yet followed the key %s is unfinished", (key) => {
  expect(after(`1${key}`).isShownBy(pageOf(ids))).toBe(false);
});

test("a removal is finished only when the later rows have moved up", () => {
  const rest = ids.toSpliced(4, 1);
  expect(after("1r").isShownBy(pageOf(rest, (at) => (at < 4 ? at : at + 1)))).toBe(false);
  expect(after("1r").isShownBy(pageOf(rest))).toBe(true);
});
