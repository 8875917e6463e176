import { expect, test } from "@jest/globals";
import { noMemo } from "@paxc/rust";
import { RecentMemo } from "../src/memo/recent-memo.ts";

test("declarations are kept until a file that they read changes, however late they read it", () => {
  const recent = new RecentMemo();
  const graph = { root: ".", crates: {}, cfg: [] };
  const declare = (files: Record<string, string>) =>
    recent.over(noMemo).retain!(graph, { read: (path) => files[path], list: () => undefined }, (sources) => ({
      sources,
    }));
  const first = declare({ "a.rs": "1" });
  first.sources.read("a.rs");
  expect(declare({ "a.rs": "1", "b.rs": "1", "a.pax": "1" })).toBe(first);
  expect(first.sources.read("b.rs")).toBe("1");
  expect(declare({ "a.rs": "1", "b.rs": "1", "a.pax": "2" })).toBe(first);
  expect(declare({ "a.rs": "1", "b.rs": "2" })).not.toBe(first);
});

test("the memo forgets what two compilations in a row have not used", () => {
  const recent = new RecentMemo();
  const computed: string[] = [];
  for (const texts of [["a", "b"], [], ["a", "c"], ["a", "d"], ["a", "b"]]) {
    const memo = recent.over(noMemo);
    for (const text of texts) memo.remember("template", [text], () => computed.push(text));
  }
  expect(computed).toEqual(["a", "b", "c", "d", "b"]);
});
