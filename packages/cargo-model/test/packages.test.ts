import { describe, expect, test } from "@jest/globals";
import {
  dependenciesOf,
  isReferenceTo,
  KeyPlaces,
  lockedPackages,
  membersOf,
  Packages,
  reachablePackages,
  reachesPax,
  readLocalPackage,
  selectUiPackage,
} from "../src/index.ts";
import { faultOf, memoryFiles, named } from "./memory-files.ts";

describe("inheritance", () => {
  function specOf(shared: string, own: string, edition: string, cargoVersion?: string) {
    const files = memoryFiles({
      "/w/Cargo.toml": `[workspace.package]\nedition = "${edition}"\n[workspace.dependencies]\nlog = ${shared}`,
      "/w/a/Cargo.toml": named(
        "a",
        `edition.workspace = true\n[dependencies]\nlog = { workspace = true, ${own} }`,
      ),
    });
    return dependenciesOf(readLocalPackage(files, "/w/a", { cargoVersion }).manifest)[0]!.spec;
  }

  test("features add up, and a path counts from the workspace", () => {
    expect(specOf('{ path = "log", features = ["a"] }', 'features = ["b"], optional = true', "2021")).toEqual(
      {
        path: "/w/log",
        features: ["a", "b"],
        optional: true,
      },
    );
  });

  // From cargo's changelog and RFC 3945. These have not been run against a real cargo 1.99.
  test.each([
    ['"1"', "default-features = false", "2024", "1.99.0", false],
    ['"1"', "default-features = false", "2024", "1.100.0-nightly", false],
    ['"1"', "default-features = false", "2024", "1.98.0", undefined],
    ['"1"', "default-features = false", "2021", "1.99.0", undefined],
    ['{ version = "1", default-features = false }', "default-features = true", "2021", "1.90.0", true],
    ['{ version = "1", default-features = false }', "optional = true", "2024", "1.99.0", false],
  ])(
    "%s with %s, in edition %s under cargo %s, has default features: %s",
    (shared, own, edition, cargo, on) => {
      expect(specOf(shared, own, edition, cargo)["default-features"]).toBe(on);
    },
  );

  test("a fault is thrown for a build, and only noted for the project graph", async () => {
    const files = memoryFiles({
      "/w/Cargo.toml": "[workspace]",
      "/w/a/Cargo.toml": named("a", "# log = 1\n[dependencies]\nlog.workspace = true"),
    });
    expect(await faultOf(() => readLocalPackage(files, "/w/a"))).toMatch(
      "/w/a/Cargo.toml:5:1: `log` is inherited",
    );
    expect(new Packages(files).at("/w/a")).toMatchObject({ name: "a", faults: { length: 1 } });
  });
});

describe("workspaces", () => {
  const membersWith = (workspace: string) => {
    const packages = new Packages(
      memoryFiles({
        "/w/Cargo.toml": `[workspace]\n${workspace}`,
        "/w/apps/a/Cargo.toml": named("a", '[dev-dependencies]\nc.path = "../../libs/deep/c"\nd.path = "/d"'),
        "/w/apps/b/Cargo.toml": named("b"),
        "/w/apps/notes.md": "",
        "/w/libs/deep/c/Cargo.toml": named("c"),
        "/d/Cargo.toml": named("d"),
      }),
    );
    return membersOf(packages, packages.manifestAt("/w")!).map(({ name }) => name);
  };

  test.each([
    ['members = ["apps/*"]', "a b c"],
    ['members = ["./apps/b/"]', "b"],
    ['members = ["apps/[!a]", "li?s/**"]', "b c"],
    ['members = ["apps/*"]\nexclude = ["apps/b", "libs"]', "a"],
    ['members = ["apps/b"]\nexclude = ["apps"]', "b"],
    ['members = ["apps/[z-a]", 3]', ""],
  ])("%j has the members: %s", (workspace, names) => {
    expect(membersWith(workspace).join(" ")).toBe(names);
  });

  test("a host's UI package is found among the members, with no dependency on it", () => {
    const files = memoryFiles({
      "/w/Cargo.toml": '[workspace]\nmembers = ["*"]',
      "/w/host/Cargo.toml": named("host", 'metadata.pax.cartridge.package = "ui"'),
      "/w/screens/Cargo.toml": named("ui"),
    });
    expect(selectUiPackage(files, readLocalPackage(files, "/w/host")).directory).toBe("/w/screens");
  });

  test("only a package that depends on Pax, however indirectly, counts as using it", () => {
    const packages = new Packages(
      memoryFiles({
        "/paxos/Cargo.toml": named("paxos", "# not pax-kit"),
        "/app/Cargo.toml": named("app", '[dependencies]\nui.path = "../ui"'),
        "/ui/Cargo.toml": named("ui", '[dependencies]\nkit.package = "pax-kit"'),
      }),
    );
    expect(["/paxos", "/app", "/none"].map((folder) => reachesPax(packages, folder))).toEqual([
      false,
      true,
      false,
    ]);
  });
});

test("a project has the packages that patches, replacements and overrides reach, by their real paths", () => {
  const files = memoryFiles(
    {
      "/w/Cargo.toml": named("app", '[patch.crates-io]\na.path = "link"\n[replace]\n"r:1.0.0".path = "r"'),
      "/w/link/Cargo.toml": named("a"),
      "/w/r/Cargo.toml": named("r"),
      "/b/Cargo.toml": named("b", '[dependencies]\nc.path = "../c"'),
      "/c/Cargo.toml": named("c"),
      "/forks/deep/d/Cargo.toml": named("d"),
      "/forks/deep/d/target/e/Cargo.toml": named("e"),
      "/forks/broken/Cargo.toml": "[package",
    },
    { "/w/link": "/real/a" },
  );
  const app = readLocalPackage(files, "/w");
  const config = { patches: { "crates-io": { b: { path: "/b" } } }, paths: ["/forks"] };
  const project = reachablePackages(files, app, app, { config });
  const folders = [...project.packages.values()].map(({ directory }) => directory);
  expect(folders).toEqual(["/w", "/real/a", "/w/r", "/b", "/forks/deep/d", "/c"]);
  expect(project).toMatchObject({
    patches: { "crates-io": { a: { path: "/w/link" } } },
    configPatches: config.patches,
    replacements: { "r:1.0.0": { path: "/w/r" } },
    overrides: ["/forks/deep/d"],
  });
});

test("a lock file gives each package's dependencies, and nothing of an unused patch", () => {
  const [app, log, ...rest] = lockedPackages(`[[package]]
name = "app"
version = "0.1.0"
dependencies = [
 "log 1.0.0 (git+https://example.com/log)",
]
[[package]]
name = "log"
version = "1.0.0"
[[patch.unused]]
name = "other"
source = "git+https://example.com/other#abc"
`);
  expect([log!.source, rest]).toEqual([undefined, []]);
  const [reference] = app!.dependencies;
  expect(isReferenceTo(reference!, log!)).toBe(false);
  expect(isReferenceTo(reference!, { ...log!, source: "git+https://example.com/log#abc" })).toBe(true);
  expect(lockedPackages("<<<<<<< HEAD")).toEqual([]);
});

test("keys are found in any spelling, and never in a comment or another table", () => {
  const text = '# allow = 1\n[other]\nallow = 1\n[package.metadata]\npaxc = { "allow" = ["a", "b"] }';
  const places = new KeyPlaces({ path: "Cargo.toml", text });
  const paxc = ["package", "metadata", "paxc"];
  expect(places.key([...paxc, "allow"])).toMatchObject({ line: 5, column: 11, endColumn: 16 });
  expect(places.key([...paxc, "allow", 1])).toMatchObject({ line: 5, column: 27, endColumn: 28 });
  expect(places.entry([...paxc, "absent"])).toMatchObject({ line: 5, column: 1, endColumn: 32 });
  expect([places.word("allow").line, places.word("b").line, places.word("absent").line]).toEqual([3, 5, 1]);
  expect(new KeyPlaces({ path: "Cargo.toml", text: "\n[oops" }).word("oops").line).toBe(1);
});
