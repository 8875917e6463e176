import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { posix, win32 } from "node:path";
import * as absolute from "../src/index.ts";
import { ancestorsOf, isInside, POSIX_PATHS, rulesOf, WINDOWS_PATHS } from "../src/index.ts";

const SEEDED = { seed: 20_260_101, numRuns: 300 };

const name = fc.constantFrom(
  "a",
  "b",
  "App",
  "src",
  "café apps",
  "..a",
  "a.b",
  ".pax",
  "日本",
  "$&",
  "lib.rs",
);
const names = fc.array(name, { maxLength: 5 });
const steps = fc.array(fc.oneof(name, fc.constantFrom(".", "..")), { maxLength: 6 });

const SYSTEMS = [
  { system: "POSIX", rules: POSIX_PATHS, node: posix, roots: ["/"] },
  {
    system: "Windows",
    rules: WINDOWS_PATHS,
    node: win32,
    roots: ["C:/", "D:/", "//host/one/", "//host/two/"],
  },
];

const pathUnder = (roots: string[]) =>
  fc.tuple(fc.constantFrom(...roots), names).map(([root, parts]) => root + parts.join("/"));

describe.each(SYSTEMS)("under the rules of $system", ({ rules, node, roots }) => {
  const path = pathUnder(roots);

  test("a resolved path is the system's own, with `/`, and resolves to itself", () => {
    const property = fc.property(path, steps, (from, parts) => {
      const resolved = rules.resolve(from, parts.join(node.sep));
      expect(rules.native(resolved)).toBe(node.resolve(from, ...parts));
      expect(resolved).not.toContain("\\");
      expect([rules.resolve(resolved), rules.portable(rules.native(resolved))]).toEqual([resolved, resolved]);
    });
    fc.assert(property, SEEDED);
  });

  test("the way from one path to another leads there", () => {
    const property = fc.property(path, path, (from, to) => {
      expect(rules.resolve(from, rules.relative(from, to))).toBe(to);
    });
    fc.assert(property, SEEDED);
  });

  test("a path lies inside its ancestors and nothing else, and they end at its root", () => {
    const property = fc.property(path, path, (one, other) => {
      const ancestors = ancestorsOf(one, rules);
      expect(roots).toContain(ancestors.at(-1));
      expect(ancestors.every((folder) => isInside(folder, one, rules))).toBe(true);
      expect(isInside(other, one, rules)).toBe(ancestors.includes(other));
    });
    fc.assert(property, SEEDED);
  });

  test("joining a name is undone by dirname and basename", () => {
    const property = fc.property(path, name, (folder, child) => {
      const joined = rules.join(folder, child);
      expect([rules.dirname(joined), rules.basename(joined)]).toEqual([folder, child]);
    });
    fc.assert(property, SEEDED);
  });

  test("an absolute path tells which rules are its own", () => {
    const property = fc.property(path, steps, (from, parts) => {
      expect(rulesOf(from)).toBe(rules);
      expect(absolute.resolve(from, parts.join(node.sep))).toBe(rules.resolve(from, ...parts));
    });
    fc.assert(property, SEEDED);
  });
});

test("on Windows, every spelling of a path gives the same one", () => {
  const path = pathUnder(SYSTEMS[1]!.roots);
  const property = fc.property(path, fc.infiniteStream(fc.boolean()), (wanted, coins) => {
    const toss = () => coins.next().value;
    const mixed = wanted
      .replace(/\//g, () => (toss() ? "\\" : "/"))
      .replace(/^\w:/, (it) => (toss() ? it.toLowerCase() : it));
    for (const spelling of [mixed, win32.toNamespacedPath(mixed)])
      expect([WINDOWS_PATHS.portable(spelling), WINDOWS_PATHS.resolve(spelling)]).toEqual([wanted, wanted]);
    expect(isInside(wanted.toLowerCase(), `${wanted.toUpperCase()}/a`, WINDOWS_PATHS)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test("under POSIX, a backslash and a drive are parts of a name, and letter case matters", () => {
  expect(absolute.resolve("/a", "C:\\b")).toBe("/a/C:\\b");
  expect(isInside("/app", "/App/src")).toBe(false);
});
