import { expect, test } from "@jest/globals";
import { nameableTypes, Symbols, type Module, type PathTarget } from "@paxc/rust";
import fc from "fast-check";
import { sketch } from "./crates.ts";
import { globCrates, MODULES, NAMES, parentOf, textOf, type GlobCrate, type Placed } from "./glob-crates.ts";

function open(text: string) {
  const { graph, sources, memo } = sketch({ app: { files: { "src/lib.rs": text } } });
  const symbols = new Symbols(graph, sources, memo);
  return { resolver: symbols.resolver({}), ...symbols.crate(graph.root) };
}

const pathOf = (module: Module) => module.path.join("::");
const homeOf = (target: PathTarget | undefined) =>
  target?.kind === "type" ? pathOf(target.module) : undefined;
const isWithin = (inner: string, outer: string) => !outer || `${inner}::`.startsWith(`${outer}::`);
const scopeOf = ({ module, visibility }: Placed) =>
  visibility === "" ? module : visibility === "pub(super)" ? parentOf(module) : "";

/** The language's rule as a fixed point: for each module, the homes of all that the name may mean there. */
function meaningsOf(name: string, { types, globs }: GlobCrate): Map<string, string[]> {
  const own = types.filter((type) => type.name === name);
  const facts = own.map((type) => ({ module: type.module, home: type.module, scope: scopeOf(type) }));
  const known = new Set(facts.map((fact) => JSON.stringify(fact)));
  for (const { module, home, scope } of facts) {
    for (const glob of globs.filter(({ from }) => from === module)) {
      if (!isWithin(glob.module, scope) || own.some((type) => type.module === glob.module)) continue;
      const narrower = isWithin(scope, scopeOf(glob)) ? scope : scopeOf(glob);
      const fact = { module: glob.module, home, scope: narrower };
      if (!known.has(JSON.stringify(fact))) facts.push(fact);
      known.add(JSON.stringify(fact));
    }
  }
  return new Map(MODULES.map((it) => [it, facts.flatMap(({ module, home }) => (module === it ? home : []))]));
}

test("a name means what the rules of globs, visibility and shadowing say", () => {
  const property = fc.property(globCrates, (crate) => {
    const { resolver, modules } = open(textOf(crate));
    for (const name of NAMES) {
      const meanings = meaningsOf(name, crate);
      for (const module of modules) {
        const homes = meanings.get(pathOf(module))!;
        expect(homes.length > 0 ? homes : [undefined]).toContain(homeOf(resolver.resolve(module, [name])));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a walk that skips what it has listed finds every member", () => {
  const property = fc.property(globCrates, (crate) => {
    const { resolver, modules, root } = open(textOf(crate));
    const [list, listed] = [resolver.memberLister(root), new Set<PathTarget | undefined>([undefined])];
    for (const module of modules) {
      for (const [, target] of list(module)) listed.add(target);
      for (const name of NAMES) expect(listed.has(resolver.visibleMember(module, name, root))).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

type Shape = (at: number, count: number) => [inRoot: string, inModule: string];

test.each<[string, Shape]>([
  ["a hub", (at) => [`pub use m${at}::*;`, "use crate::*;"]],
  ["a hub that is re-exported", (at) => [`pub use m${at}::*;`, "pub use super::*;"]],
  ["a hub with relative paths", (at) => [`pub use m${at}::*;`, `pub use super::*; pub use m${at >> 1}::*;`]],
  [
    "a chain",
    (at, count) => [at ? "" : "pub use m0::*;", at + 1 < count ? `pub use crate::m${at + 1}::*;` : ""],
  ],
  ["a ring", (at, count) => [at ? "" : "pub use m0::*;", `pub use crate::m${(at + 1) % count}::*;`]],
])("in %s, the work grows with the number of modules", (_, shape) => {
  const lookupsAmong = (count: number) => {
    const parts = Array.from({ length: count }, (_, at) => shape(at, count));
    const { resolver, root } = open(
      parts.map(([outer, inner], at) => `${outer} pub mod m${at} { ${inner} pub struct T${at}; }`).join(""),
    );
    // Each step of the resolver consults a map.
    const { get } = Map.prototype;
    let lookups = 0;
    Map.prototype.get = function (key) {
      lookups++;
      return get.call(this, key);
    };
    try {
      for (const [at, module] of [...root.children.values()].entries()) {
        expect(homeOf(resolver.resolve(root, [`T${at}`]))).toBe(`m${at}`);
        expect(homeOf(resolver.resolve(module, [`T${count - 1}`]))).toBe(`m${count - 1}`);
        expect(resolver.resolve(module, ["Absent"])).toBeUndefined();
      }
      expect(nameableTypes(resolver, root).size).toBe(count);
    } finally {
      Map.prototype.get = get;
    }
    return lookups;
  };
  expect(lookupsAmong(300) / lookupsAmong(30)).toBeLessThan(12);
});
