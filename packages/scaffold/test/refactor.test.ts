import { describe, expect, test } from "@jest/globals";
import { pascalCase } from "change-case";
import { parse } from "smol-toml";
import { manifest, memoryTree, PAX, RUNNABLE, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import * as scaffold from "../src/index.ts";

const component = (name: string, file: string) =>
  `use pax_kit::*;\n\n#[pax]\n#[file("${file}")]\npub struct ${name} {}\n`;

const start = (): Files => ({
  ...team(),
  "Cargo.toml": `[workspace]\nmembers = [\n  "apps/*",\n  "libs/ui", # shared\n  "libs/money",\n]\n[workspace.package]\nedition = "2021"\n[workspace.dependencies]\nui = { path = "libs/ui" }\nrand = "0.8"\n[profile.dev.package.ui]\nopt-level = 1\n`,
  "data/rates.csv": "",
  "apps/shop/Cargo.toml": manifest(
    "shop",
    `${PAX}\nui.workspace = true\n[features]\ndark = ["ui/dark", "other"]\nother = []`,
  ),
  "apps/shop/src/lib.rs": `${RUNNABLE}use ui::{badge::Badge, Card};\n// A Badge of ui.\nenum Kind { Plain, Badge }\nconst K: Kind = Kind::Badge;\n#[pax]\n#[file("lib.pax")]\npub struct App {}\n`,
  "apps/shop/src/lib.pax": '<Card x=1px>\n  <Badge text="Badge"/>\n  <Text/>\n</Card>\n',
  "apps/portal/project.json":
    '{ "implicitDependencies": ["shop", "ui"], "targets": { "a": { "command": "ls libs/ui/src libs/uix" } } }',
  "apps/portal/main.ts": 'import { mount } from "pax:shop";',
  "libs/ui/project.json":
    '{ "$schema": "../../node_modules/nx/schema.json", "name": "ui", "sourceRoot": "libs/ui/src" }',
  "libs/ui/src/lib.rs": `pub mod badge;\npub use badge::Badge;\n\npub mod card;\npub use card::Card;\n\nconst RATES: &str = include_str!("../../../data/rates.csv");\nconst UP: &str = "../nothing";\n`,
  "libs/ui/src/badge.rs": component("Badge", "badge.pax"),
  "libs/ui/src/badge.pax": '<Image source="assets/star.png"/>',
  "libs/ui/src/card.rs": component("Card", "card.pax"),
  "libs/ui/src/card.pax": "slot(0)",
  "libs/ui/assets/star.png": "star",
  "libs/ui/.pax/build/old": "",
  "libs/kit/Cargo.toml": manifest("kit", PAX),
  "libs/kit/src/lib.rs": "",
});

function changed(change, project = "ui", more: Files = {}): Files {
  const files = { ...start(), ...more };
  const tree = memoryTree(files);
  const known = scaffold.knownProjects(tree);
  const found = scaffold.findAnyProject(known, project);
  const componentNamed = (name: string) => scaffold.findComponent(tree, known, found.crate, name);
  const crateOf = (name: string) => scaffold.findProject(known, name).crate;
  change({ tree, known, project: found, componentNamed, crateOf });
  return files;
}

const pathsUnder = (files: Files, folder: string) =>
  Object.keys(files).filter((path) => path.startsWith(`${folder}/`));

describe("a project", () => {
  const moved = (to: string, project?: string) =>
    changed(({ tree, known, project: { crate } }) => scaffold.moveProject(tree, known, crate, to), project);

  test("moves, and every path into it and out of it follows", () => {
    const files = moved("design/web/ui");
    expect([pathsUnder(files, "libs/ui"), files["design/web/ui/.pax/build/old"]]).toEqual([[], undefined]);
    expect(files["Cargo.toml"]).toBe(start()["Cargo.toml"]!.replaceAll("libs/ui", "design/web/ui"));
    expect(files["design/web/ui/Cargo.toml"]).toContain('"../../../libs/money/"');
    expect(files["design/web/ui/src/lib.rs"]).toMatch(
      /"\.\.\/\.\.\/\.\.\/\.\.\/data\/rates.csv"[^]*"\.\.\/nothing"/,
    );
    expect(JSON.parse(files["design/web/ui/project.json"]!)).toMatchObject({
      $schema: "../../../node_modules/nx/schema.json",
      sourceRoot: "design/web/ui/src",
    });
    expect(files["apps/portal/project.json"]).toContain("ls design/web/ui/src libs/uix");
  });

  test("that leaves a glob of members is listed, and its dependents find it", () => {
    expect(parse(moved("sites/shop", "shop")["Cargo.toml"]!).workspace.members).toContain("sites/shop");
    expect(moved("money", "money")["libs/ui/Cargo.toml"]).toContain('"../../money/"');
  });

  test.each([
    ["libs/money", "not empty"],
    ["libs/ui/inner", "inside it"],
    ["../ui", "outside"],
  ])("cannot move to %s", (to, reason) => {
    expect(() => moved(to)).toThrow(reason);
  });

  const renamed = (to: string, name?: string, more?: Files) =>
    changed(({ tree, known, project }) => scaffold.renameProject(tree, known, project, to), name, more);

  test("is renamed, in manifests, Rust and Nx's settings, with its folder", () => {
    const files = renamed("Design System");
    expect(files["Cargo.toml"]).toBe(start()["Cargo.toml"]!.replace(/\bui\b/g, "design-system"));
    expect(files["apps/shop/Cargo.toml"]).toBe(
      start()["apps/shop/Cargo.toml"]!.replace(/\bui\b/g, "design-system"),
    );
    expect(files["apps/shop/src/lib.rs"]).toBe(
      start()["apps/shop/src/lib.rs"]!.replace("use ui", "use design_system"),
    );
    expect(files["libs/design-system/project.json"]).toContain('"name": "design-system"');
    expect(files["apps/portal/project.json"]).toContain('["shop", "design-system"]');
    expect(renamed("store", "shop")["apps/portal/main.ts"]).toContain('"pax:store"');
    expect(() => renamed("money")).toThrow("already exists");
  });

  test("keeps a dependent's own name for it, a module of its old name, and its doc tests working", () => {
    const files = renamed("cash", "money", {
      "libs/money/src/lib.rs": "/// ```\n/// money::f();\n/// ```",
      "libs/kit/Cargo.toml": manifest("kit", `${PAX}\ncoins = { package = "money", path = "../money" }`),
      "libs/ui/src/lib.rs": "mod money;\nuse money::A;\nuse ::money::B;",
    });
    expect(files["libs/kit/Cargo.toml"]).toContain('coins = { package = "cash", path = "../cash" }');
    expect(files["libs/ui/src/lib.rs"]).toBe("mod money;\nuse money::A;\nuse ::cash::B;");
    expect(files["libs/cash/src/lib.rs"]).toContain("cash::f()");
  });

  const removed = (name: string, force?: boolean, more?: Files) =>
    changed(({ tree, known, project }) => scaffold.removeProject(tree, known, project, force), name, more);

  test("that is used is removed only by force, with its tags, imports and dependencies", () => {
    expect(() => removed("ui")).toThrow(
      /used at:\n {2}apps\/shop\/src\/lib.pax:1\n {2}apps\/shop\/src\/lib.pax:2\n/,
    );
    expect(() => removed("shop")).toThrow("apps/portal/main.ts still imports it");
    expect(() =>
      removed("money", false, { "libs/ui/src/lib.rs": "use money::total;\nfn f() { total() }" }),
    ).toThrow("lib.rs:2");
    const files = removed("ui", true);
    expect(pathsUnder(files, "libs/ui")).toEqual([]);
    expect(files["apps/shop/src/lib.pax"]).toBe("  <Text/>\n");
    expect(files["apps/shop/src/lib.rs"]).toBe(start()["apps/shop/src/lib.rs"]!.replace(/use ui.*\n/, ""));
    for (const path of ["Cargo.toml", "apps/shop/Cargo.toml"])
      expect(JSON.stringify(parse(files[path]!))).not.toMatch(/\bui\b/);
    expect(JSON.parse(files["apps/portal/project.json"]!).implicitDependencies).toEqual(["shop"]);
  });

  const kitsCard = { "libs/kit/src/lib.rs": "#[pax]\n#[inlined(<Text/>)]\npub struct Card {}\n" };
  const shopWith = (imports: string): Files => ({
    "apps/shop/Cargo.toml": manifest("shop", `${PAX}\nui.workspace = true\nkit.path = "../../libs/kit"`),
    "apps/shop/src/lib.rs": `${RUNNABLE}${imports}\n${component("App", "lib.pax")}`,
    "apps/shop/src/lib.pax": "<Card/>\n",
  });

  test.each(["use kit::Card;", "use kit::*;", "use kit::Card;\nmod inner { use crate::Card; }"])(
    "takes nothing of another crate's component of the same name, after %j",
    (imports) => {
      const before = shopWith(imports);
      const files = removed("ui", false, { ...before, ...kitsCard });
      for (const path of ["apps/shop/src/lib.rs", "apps/shop/src/lib.pax"])
        expect(files[path]).toBe(before[path]);
    },
  );

  test("is not removed while a crate imports both components of one name", () => {
    const files = { ...shopWith("use kit::Card;\nmod inner { use ui::Card; }"), ...kitsCard };
    expect(() => removed("ui", true, files)).toThrow("imports both its `Card` and another");
  });

  test("takes its components from those that have them through another crate", () => {
    const files = removed("ui", true, {
      ...shopWith("use kit::Card;"),
      "libs/kit/Cargo.toml": manifest("kit", `${PAX}\nui.workspace = true`),
      "libs/kit/src/lib.rs": "pub use ui::Card;\n",
    });
    expect([files["apps/shop/src/lib.pax"], files["libs/kit/src/lib.rs"]]).toEqual(["", ""]);
    expect(files["apps/shop/src/lib.rs"]).not.toContain("Card");
  });

  test("that is only depended on needs no force", () => {
    expect(removed("money")["libs/ui/Cargo.toml"]).not.toContain("money");
  });
});

describe("a component", () => {
  const renamed = (to: string, more?: Files) =>
    changed(
      ({ tree, componentNamed }) => scaffold.renameComponent(tree, componentNamed("badge"), to),
      "ui",
      more,
    );

  test("is renamed, with its module and files, but not a variant, a string or a comment", () => {
    const files = renamed("status chip");
    expect(files["libs/ui/src/status_chip.rs"]).toBe(component("StatusChip", "status_chip.pax"));
    expect(files["libs/ui/src/status_chip.pax"]).toBe(start()["libs/ui/src/badge.pax"]);
    expect(files["libs/ui/src/lib.rs"]).toContain("pub mod status_chip;\npub use status_chip::StatusChip;\n");
    expect(files["apps/shop/src/lib.rs"]).toBe(
      start()["apps/shop/src/lib.rs"]!.replace("badge::Badge", "status_chip::StatusChip"),
    );
    expect(files["apps/shop/src/lib.pax"]).toContain('<StatusChip text="Badge"/>');
  });

  test("is not renamed to a name in use, or where a namesake could be meant", () => {
    expect(() => renamed("Card")).toThrow("already uses `Card`");
    expect(() => renamed("Chip", { "apps/shop/src/own.rs": "struct Badge;" })).toThrow(
      "cannot be told apart",
    );
    expect(() => changed(({ componentNamed }) => componentNamed("Bagde"))).toThrow("did you mean `Badge`?");
  });

  test("is removed, with its module and imports", () => {
    const remove = (force: boolean) =>
      changed(({ tree, componentNamed }) => scaffold.removeComponent(tree, componentNamed("Badge"), force));
    expect(() => remove(false)).toThrow("apps/shop/src/lib.pax:2");
    const files = remove(true);
    expect(pathsUnder(files, "libs/ui").join()).not.toContain("badge");
    expect(files["libs/ui/src/lib.rs"]).toMatch(/^pub mod card;/);
    expect(files["apps/shop/src/lib.rs"]).toContain("use ui::{Card};");
    expect(files["apps/shop/src/lib.pax"]).toBe("<Card x=1px>\n  <Text/>\n</Card>\n");
  });

  const moved = (to: string, more?: Files) =>
    changed(
      ({ tree, known, componentNamed, crateOf }) =>
        scaffold.moveComponent(tree, known, componentNamed("Badge"), crateOf(to)),
      "ui",
      more,
    );

  test("moves to another library, with its assets and dependencies, and keeps its old paths", () => {
    const files = moved("kit", {
      "libs/ui/Cargo.toml": manifest("ui", `${PAX}\nmoney = { path = "../money", features = ["a"] }`),
      "libs/ui/src/badge.rs": `use money::Cents;\n${component("Badge", "badge.pax")}`,
    });
    expect(pathsUnder(files, "libs/kit").sort()).toEqual(
      ["Cargo.toml", "assets/star.png", "src/badge.pax", "src/badge.rs", "src/lib.rs"].map(
        (it) => `libs/kit/${it}`,
      ),
    );
    expect(files["libs/kit/Cargo.toml"]).toContain('money = { path = "../money", features = ["a"] }');
    expect(files["libs/ui/src/lib.rs"]).toMatch(/^pub use kit::badge;\npub use badge::Badge;/);
    expect(files["libs/ui/Cargo.toml"]).toContain('kit = { path = "../kit" }');
  });

  test("moves into the app that alone uses it", () => {
    const files = moved("shop");
    expect(files["apps/shop/src/lib.rs"]).toMatch(
      /pub mod badge;\npub use badge::Badge;[^]*use ui::\{Card\};/,
    );
    expect(files["libs/ui/src/lib.rs"]).not.toMatch(/badge/i);
  });

  test("does not move where it would make a cycle", () => {
    expect(() => moved("kit", { "libs/ui/src/badge.pax": "<Card/>" })).toThrow(
      "uses other parts of ui, at libs/ui/src/badge.pax:1",
    );
    expect(() => moved("shop", { "libs/ui/src/card.pax": "<Badge/>" })).toThrow(
      "used at libs/ui/src/card.pax:1",
    );
  });
});

describe("a component's preview and test", () => {
  const [PREVIEW, SPEC] = ["libs/ui/previews/badge.pax", "libs/ui/tests/badge.spec.ts"];
  const SHOP_SPEC = "apps/shop/tests/cart.spec.ts";
  const companions: Files = {
    [PREVIEW]: "<Badge/>\n",
    [SPEC]: 'const all: Array<Badge> = [];\nmount("<Badge></Badge>");\n',
    "libs/ui/tests/screenshots/badge.spec.ts/new-linux.png": "picture",
    "libs/ui/tests/screenshots/previews/component-Badge-darwin.png": "picture",
    "libs/ui/tests/screenshots/previews/example-badge-linux.png": "picture",
  };
  const besideSources = (files: Files, folder: string) =>
    pathsUnder(files, folder)
      .filter((path) => /\/(previews|tests)\//.test(path))
      .map((path) => path.slice(folder.length + 1))
      .sort();
  const named = (name: string) => [
    `previews/${name}.pax`,
    `tests/${name}.spec.ts`,
    `tests/screenshots/${name}.spec.ts/new-linux.png`,
    `tests/screenshots/previews/component-${pascalCase(name)}-darwin.png`,
    `tests/screenshots/previews/example-${name}-linux.png`,
  ];
  function after(change, more: Files = {}) {
    let left: string[] | undefined;
    const files = changed((given) => (left = change(given)), "ui", { ...companions, ...more });
    return { files, left };
  }
  const remove = (force: boolean) => (it) =>
    scaffold.removeComponent(it.tree, it.componentNamed("Badge"), force);
  const move = (to: string) => (it) =>
    scaffold.moveComponent(it.tree, it.known, it.componentNamed("Badge"), it.crateOf(to));

  test("are renamed with it, as are its tags in other previews and tests", () => {
    const { files } = after((it) => scaffold.renameComponent(it.tree, it.componentNamed("Badge"), "Chip"), {
      "apps/shop/previews/forms/cart.pax": "<Badge/>",
      [SHOP_SPEC]: "mount(`<ui::badge::Badge/><BadgeRow/>`)",
    });
    expect(besideSources(files, "libs/ui")).toEqual(named("chip"));
    expect(files).toMatchObject({
      "libs/ui/previews/chip.pax": "<Chip/>\n",
      "libs/ui/tests/chip.spec.ts": 'const all: Array<Badge> = [];\nmount("<Chip></Chip>");\n',
      "apps/shop/previews/forms/cart.pax": "<Chip/>",
      [SHOP_SPEC]: "mount(`<ui::chip::Chip/><BadgeRow/>`)",
    });
  });

  test("go with it, and do not count as uses, but another preview does", () => {
    const unused = { "apps/shop/src/lib.pax": "", [SHOP_SPEC]: '\nmount("<Badge/>")' };
    const { files, left } = after(remove(false), unused);
    expect([besideSources(files, "libs/ui"), left]).toEqual([[], [`${SHOP_SPEC}:2`]]);
    const shown = { ...unused, "libs/ui/previews/card.pax": "<Card>\n  <Badge/>\n</Card>\n" };
    expect(() => after(remove(false), shown)).toThrow("libs/ui/previews/card.pax:2");
    expect(after(remove(true), shown).files["libs/ui/previews/card.pax"]).toBe("<Card>\n</Card>\n");
  });

  test.each([
    ["kit", "libs/kit", ["tests/screenshots/previews/component-Badge-darwin.png"]],
    ["shop", "apps/shop", []],
  ])("move with it to %s, but for the picture of what is still exported", (to, folder, staying) => {
    const { files, left } = after(move(to));
    expect([besideSources(files, "libs/ui"), left]).toEqual([staying, []]);
    expect([...besideSources(files, folder), ...staying].sort()).toEqual(named("badge"));
  });

  test("stay, and are named, if they need what stays", () => {
    const needy = { [PREVIEW]: "<Card><Badge/></Card>", [SPEC]: 'import "./help";\nmount("<Badge/>")' };
    const { files, left } = after(move("kit"), needy);
    expect([besideSources(files, "libs/ui"), left]).toEqual([named("badge"), [PREVIEW, SPEC]]);
    // The app has `Card` too.
    expect(after(move("shop"), needy).left).toEqual([`${SPEC}:2`]);
    expect(() => after(move("shop"), { "libs/ui/previews/all.pax": "<Badge/>" })).toThrow(
      "previews/all.pax:1",
    );
  });

  test("a preview keeps the import that only it needs", () => {
    const { files } = after(move("kit"), {
      "libs/kit/Cargo.toml": manifest("kit", `${PAX}\nui.workspace = true`),
      "apps/shop/Cargo.toml": manifest("shop", `${PAX}\nui.workspace = true\nkit.path = "../../libs/kit"`),
      "apps/shop/src/lib.rs": `${RUNNABLE}use ui::Badge;\n`,
      "apps/shop/src/lib.pax": "",
      "apps/shop/previews/cart.pax": "<Badge/>",
    });
    expect(files["apps/shop/src/lib.rs"]).toContain("use kit::Badge;");
  });

  test("follow a project's new name, and are listed when it is removed", () => {
    const uses = { "apps/shop/previews/cart.pax": "<ui::Badge/>", [SHOP_SPEC]: 'mount("<ui::Badge/>")' };
    const { files } = after((it) => scaffold.renameProject(it.tree, it.known, it.project, "design"), uses);
    expect(besideSources(files, "libs/design")).toEqual(named("badge"));
    for (const path of Object.keys(uses)) expect(files[path]).toContain("<design::Badge/>");
    expect(after((it) => scaffold.removeProject(it.tree, it.known, it.project, true), uses).left).toContain(
      `${SHOP_SPEC}:1`,
    );
  });
});

test.each([
  "",
  "[package.metadata.paxc]\ndeny-warnings = true",
  "metadata.paxc.deny-warnings = true",
  "[package.metadata]\npaxc = { deny-warnings = true }",
  "metadata = { paxc = { allow = [] } }",
  "metadata = { pax = { title = 'A' } }",
  "metadata.pax.title = 'A'",
])("a crate with %j opts in to the latest checks, once", (settings) => {
  const files = { ...team(), "libs/ui/Cargo.toml": manifest("ui", PAX, settings) };
  expect(scaffold.optInToChecks(memoryTree(files))).toEqual(["shop", "solo", "ui"]);
  expect(parse(files["libs/ui/Cargo.toml"]).package.metadata.paxc.checks).toBe(2);
  expect(scaffold.optInToChecks(memoryTree(files))).toEqual([]);
});

test.each([
  [
    "move a project",
    ({ tree, known, project }) => scaffold.moveProject(tree, known, project.crate, "a/b/ui"),
  ],
  ["rename a project", ({ tree, known, project }) => scaffold.renameProject(tree, known, project, "design")],
  ["remove a project", ({ tree, known, project }) => scaffold.removeProject(tree, known, project, true)],
  [
    "move a component",
    ({ tree, known, componentNamed, crateOf }) =>
      scaffold.moveComponent(tree, known, componentNamed("Badge"), crateOf("shop")),
  ],
  [
    "rename a component",
    ({ tree, componentNamed }) => scaffold.renameComponent(tree, componentNamed("Badge"), "Chip"),
  ],
  [
    "remove a component",
    ({ tree, componentNamed }) => scaffold.removeComponent(tree, componentNamed("Badge"), true),
  ],
])("to %s keeps the line ends and marks of files that Windows saved", (_, change) => {
  const asOnWindows = (files: Files) =>
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [
        path,
        /\.(rs|pax|toml)$/.test(path) ? `\uFEFF${text.replaceAll("\n", "\r\n")}` : text,
      ]),
    );
  expect(changed(change, "ui", asOnWindows(start()))).toEqual(asOnWindows(changed(change)));
});
