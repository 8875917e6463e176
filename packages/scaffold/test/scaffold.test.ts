import { expect, test } from "@jest/globals";
import { format } from "@paxc/compiler";
import { parse } from "smol-toml";
import { manifest, memoryTree, team, type Files } from "../../task-inputs/test/memory-tree.ts";
import {
  addApp,
  addComponent,
  addLibrary,
  findProject,
  knownProjects,
  type ComponentRequest,
} from "../src/index.ts";

function app(files: Files, name: string) {
  const tree = memoryTree(files);
  return addApp(tree, { name, parent: "apps" }, knownProjects(tree).taken);
}

function component(files: Files, request: ComponentRequest, project = "shop") {
  const tree = memoryTree(files);
  return addComponent(tree, findProject(knownProjects(tree), project).crate, request);
}

test.each([
  ["My Shop", "apps/my-shop", "My Shop"],
  ["my-shop", "apps/my-shop", "My Shop"],
  ["MyShop", "apps/my-shop", "My Shop"],
  ["my_shop", "apps/my-shop", "My Shop"],
  ["sites/shop/", "sites/shop", "Shop"],
  ["./Shop", "shop", "Shop"],
  ['Zoë’s "R&D" {{x}}', "apps/zoes-r-d-x", 'Zoë’s "R&D" {{x}}'],
])("the app %s goes to %s", (name, directory, title) => {
  const files: Files = {};
  app(files, name);
  expect(parse(files[`${directory}/Cargo.toml`]!)).toMatchObject({
    package: { metadata: { pax: { title } } },
  });
  expect(files[`${directory}/src/lib.rs`]).toContain(JSON.stringify(title));
  expect(parse(files["Cargo.toml"]!)).toEqual({ workspace: { resolver: "2", members: [directory] } });
});

test.each([
  ["match", "Rust keyword"],
  ["Self", "Rust keyword"],
  ["3d", "start with a letter"],
  ["商店", "Latin letters"],
  ["", "start with a letter"],
  ["std", "reserves"],
  ["pax_kit", "engine"],
  ["other/Shop", "already exists, in apps/shop"],
  ["site", "already exists, in web"],
  ["./libs", "not empty"],
  ["../out", "outside the workspace"],
])("the app %j is refused, and nothing is written", (name, reason) => {
  const start = () => ({ ...team(), "web/project.json": '{ "name": "site" }' });
  const files = start();
  expect(() => app(files, name)).toThrow(reason);
  expect(files).toEqual(start());
});

test("a member that a glob covers is not listed again, and a shared pax-kit is inherited", () => {
  const root = `${team()["Cargo.toml"]}pax-kit = "=0.39.1"\n`;
  const files: Files = { ...team(), "Cargo.toml": root };
  app(files, "admin");
  expect(files["Cargo.toml"]).toBe(root);
  expect(files["apps/admin/Cargo.toml"]).toContain("pax-kit = { workspace = true }");
});

test("a new workspace excludes the crates that stood alone", () => {
  const files: Files = { "tools/a/Cargo.toml": manifest("a"), "tools/a/b/Cargo.toml": manifest("b") };
  app(files, "shop");
  expect(parse(files["Cargo.toml"]!)).toMatchObject({ workspace: { exclude: ["tools/a"] } });
});

test("a library adds itself to an app", () => {
  const files = team();
  const tree = memoryTree(files);
  addLibrary(tree, { name: "Date Picker", parent: "libs" }, ["apps/solo"], knownProjects(tree));
  expect(files["apps/solo/Cargo.toml"]).toContain(
    'true\ndate-picker = { path = "../../libs/date-picker" }\n',
  );
  expect(files["apps/solo/src/lib.rs"]).toContain("pub use date_picker::DatePickerCard;");
  for (const path of ["previews/date_picker_card.pax", "tests/date_picker_card.spec.ts"])
    expect(files[`libs/date-picker/${path}`]).toMatch(/<DatePickerCard .*title="Sample title"/);
});

test("a component gets its module, export and properties, and a rerun changes nothing", () => {
  const files = team();
  const request = { name: "price tag", props: "label, unitPrice:f64, sizes:Vec<Pair<u8,u8>>" };
  component(files, request);
  expect(files["apps/shop/src/lib.rs"]).toContain("pub mod price_tag;\npub use price_tag::PriceTag;\n");
  expect(files["apps/shop/src/price_tag.rs"]).toBe(`use pax_kit::*;

#[pax]
#[file("price_tag.pax")]
pub struct PriceTag {
    pub label: Property<String>,
    pub unit_price: Property<f64>,
    pub sizes: Property<Vec<Pair<u8, u8>>>,
}
`);
  const once = { ...files };
  component(files, request);
  expect(() => component(files, { name: "PriceTag", inline: true })).toThrow("price_tag.rs already exists");
  expect(files).toEqual(once);
});

test("a component gets a preview with sample values, and a test of what it shows", () => {
  const files = team();
  component(files, {
    name: "price tag",
    props: "count:u32, unitName, sold:bool, tags:Vec<String>, kind:Kind",
  });
  const preview = { path: "a.pax", text: files["apps/shop/previews/price_tag.pax"]! };
  expect(format(preview).text).toBe(preview.text);
  expect(preview.text.replace(/\s+/g, " ")).toContain(
    '<PriceTag x=50% y=50% width=200px height=56px count=3 unit_name="Sample unit name" sold=true tags=["One", "Two"]',
  );
  expect(preview.text).not.toContain("kind");
  expect(files["apps/shop/tests/price_tag.spec.ts"]).toBe(`import { expect, test } from "nx-pax/test";

test("shows its unit_name", async ({ mount }) => {
  const app = await mount('<PriceTag width=200px height=56px unit_name="Sample unit name"/>');
  await expect(app.getByText("Sample unit name")).toBeVisible();
});
`);
});

test("a preview or a test of the user's own stays, and one that was deleted does not come back", () => {
  const files: Files = { ...team(), "apps/shop/previews/chip.pax": "<Chip/>" };
  component(files, { name: "Chip" });
  expect(files["apps/shop/tests/chip.spec.ts"]).toContain('getByText("Chip")');
  delete files["apps/shop/tests/chip.spec.ts"];
  const before = { ...files };
  component(files, { name: "Chip" });
  expect([files, files["apps/shop/previews/chip.pax"]]).toEqual([before, "<Chip/>"]);
});

test.each<[ComponentRequest, string]>([
  [{ name: "Text" }, "already uses"],
  [{ name: "App" }, "already has `App`"],
  [{ name: "A", props: "type:u8" }, "Rust keyword"],
  [{ name: "A", props: "width:f64" }, "every element"],
  [{ name: "A", props: "a,a" }, "twice"],
  [{ name: "A", props: "a:Vec<u8" }, "not one that a property can have"],
])("the component %j is refused", (request, reason) => {
  const files = team();
  expect(() => component(files, request)).toThrow(reason);
  expect(files).toEqual(team());
});

test("with several apps and no project named, the choices are listed", () => {
  expect(() => findProject(knownProjects(memoryTree(team())), undefined)).toThrow("shop, solo, ui");
});
