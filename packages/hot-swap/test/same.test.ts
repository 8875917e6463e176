import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { pairUp, same } from "../src/same.ts";

test("parts of a manifest are the same wherever they were written, and only then", () => {
  const token = (token_value: string, line: number) => ({ token_value, token_location: { line } });
  expect(same([token("a", 1)], [token("a", 2)])).toBe(true);
  expect(same([token("a", 1)], [token("b", 1)])).toBe(false);
  expect(same({ a: 1 }, { a: 1, b: 2 })).toBe(false);
});

const TESTS = [
  (a: string, b: string) => a === b,
  (a: string, b: string) => a.toLowerCase() === b.toLowerCase(),
];

test.each([
  ["abc", "cab", [2, 0, 1]],
  ["aa", "aba", [0, undefined, 1]],
  ["aba", "aa", [0, 2]],
  ["Aa", "a", [1]],
  ["Ab", "ba", [1, 0]],
])("from %s to %s, the old places are %j", (before, now, places) => {
  expect(pairUp([...before], [...now], TESTS)).toEqual(places);
});

test("no old item is continued twice, and none is dropped that a new one could continue", () => {
  const items = fc.array(fc.constantFrom(..."abAB"));
  fc.assert(
    fc.property(items, items, (before, now) => {
      const pairs = pairUp(before, now, TESTS);
      const kept = pairs.filter((from) => from !== undefined);
      expect(new Set(kept).size).toBe(kept.length);
      const dropped = before.filter((_, at) => !kept.includes(at));
      for (const [to, from] of pairs.entries()) {
        const candidates = from === undefined ? dropped : [before[from]!];
        expect(candidates.some((old) => TESTS[1]!(old, now[to]!))).toBe(from !== undefined);
      }
    }),
    { seed: 1 },
  );
});
