import { expect, test } from "@jest/globals";
import { CharacterIndex, diagnose, formatDiagnostic, placeOf } from "@paxc/diagnostics";
import fc from "fast-check";

test("characters are counted as iteration counts them", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "é", "😀", "\ud83d", "\ude00") });
  const property = fc.property(texts, (text) => {
    const index = new CharacterIndex(text);
    for (let at = 0; at <= text.length; at++)
      expect(index.countBefore(at)).toBe([...text.slice(0, at)].length);
    for (let count = 0; count <= [...text].length; count++)
      expect(index.offsetAfter(count)).toBe([...text].slice(0, count).join("").length);
  });
  fc.assert(property, { seed: 1 });
});

test("an excerpt is as short on a long line as on a shorter one", () => {
  const [short, long] = [100, 10_000].map((count) => {
    const text = `${"😀 ok ".repeat(count)}wrong${" ok 😀".repeat(count)}`;
    const start = text.indexOf("wrong");
    const diagnostic = diagnose(
      "unknown-name",
      placeOf({ path: "a.pax", text }, { start, end: start + 5 }),
      "no",
    );
    expect(diagnostic.column).toBe(count * 5 + 1);
    return formatDiagnostic(diagnostic, { sources: { read: () => text } })
      .split("\n")
      .slice(2);
  });
  expect(long).toEqual(short);
});

test("an excerpt follows a file that has changed", () => {
  let text = "before";
  const options = { sources: { read: () => text } };
  const diagnostic = diagnose("unknown-name", placeOf({ path: "a.pax", text }, { start: 1, end: 2 }), "no");
  expect(formatDiagnostic(diagnostic, options)).toContain("before");
  text = "after";
  expect(formatDiagnostic(diagnostic, options)).toContain("after");
});
