import { expect, test } from "@jest/globals";
import { NameIndex, nearestAmong, nearestName } from "@paxc/diagnostics";
import fc from "fast-check";
import { firstRows, nextRow } from "../src/edit-distance.ts";

const plain = (name: string) => name.toLowerCase().replaceAll("_", "");

function distance(wanted: string, offered: string): number {
  const rows = firstRows(wanted);
  for (let at = 1; at <= offered.length; at++)
    rows.push(nextRow(wanted, offered, at, rows.at(-1)!, rows.at(-2)));
  return rows.at(-1)!.at(-1)!;
}

test.each([
  ["width", "width", 0],
  ["widht", "width", 1],
  ["with", "width", 1],
  ["kitten", "sitting", 3],
  ["", "abc", 3],
])("%j is so many edits from %j", (from, to, edits) => expect(distance(from, to)).toBe(edits));

test("an index answers as a comparison with every name does", () => {
  const word = fc.string({ unit: fc.constantFrom(..."aabbcA_"), maxLength: 12 });
  const property = fc.property(word, fc.array(word, { maxLength: 60, size: "max" }), (name, names) => {
    const wanted = plain(name);
    const limit = Math.min(Math.max(1, Math.floor(wanted.length / 3)), wanted.length - 1);
    const [expected] = names
      .filter((it) => it !== name && distance(wanted, plain(it)) <= limit)
      .sort()
      .sort((a, b) => distance(wanted, plain(a)) - distance(wanted, plain(b)));
    expect(nearestName(name, names)).toBe(expected);
    expect(nearestAmong(name, [new NameIndex(names.slice(9)), new NameIndex(names.slice(0, 9))])).toBe(
      expected,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a slip is found among tens of thousands of names", () => {
  const index = new NameIndex(Array.from({ length: 30_000 }, (_, at) => `column_width_${at}`));
  expect(index.nearest("column_widht_29999")).toBe("column_width_29999");
  expect(index.nearest("colunm_widht_29999")).toBe("column_width_29999");
  expect(index.nearest("something_else")).toBeUndefined();
});
