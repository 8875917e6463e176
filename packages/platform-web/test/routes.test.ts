import { expect, test } from "@jest/globals";
import { planSite, type SitePlan } from "@paxc/platform-web";
import { faultsOf, pathsOf, project, textOf } from "./project.ts";
import { element, manifestOf, route, type Element } from "./templates.ts";

const router = (...routes: Element[]) => element("Router", ...routes);
const WEB = `[package.metadata.pax.web]
site_name = "Notes"
site_url = "https://example.com/notes/"
social_image = "assets/card.png"
social_image_alt = "A card"`;

const manifest = manifestOf({
  App: [
    router(
      route("/", { title: "Home" }),
      route("/docs/*", { title: "Docs" }, element("Group", element("Docs"))),
      route("/users/:id", { title: "User", index: false }),
      route("/plain", null),
      route(null, { title: "Lost", index: false }),
    ),
  ],
  Docs: [
    router(
      route("intro", { title: '"Intro" <b>', description: "a & b" }),
      route("faq", null),
      route(null, { title: "Index" }),
    ),
  ],
});

function catalogueOf(plan: SitePlan) {
  return JSON.parse(textOf(plan, "route-metadata.json"));
}

test("the catalogue lists each route with metadata, its own or inherited", async () => {
  const { routes } = catalogueOf(await planSite({ ...project(), manifest }));
  expect(routes).toMatchObject(
    [
      ["/", "/", 1, "Home"],
      ["/docs/*", "/docs", 1, "Docs"],
      ["/docs/intro", "/docs/intro", 2, '"Intro" <b>'],
      ["/docs/faq", "/docs/faq", 2, "Docs"],
      ["/docs/*", "/docs", 2, "Index"],
      ["/users/:id", null, 1, "User"],
      ["/*", null, 1, "Lost"],
    ].map(([pattern, concrete_path, depth, title], order) => ({
      pattern,
      concrete_path,
      depth,
      order,
      metadata: { title },
    })),
  );
});

test("each address gets the page of its innermost route", async () => {
  const plan = await planSite({ ...project(WEB), manifest, profile: "release" });
  const pages = pathsOf(plan).filter((path) => path.endsWith(".html"));
  expect(pages.map((path) => [path, /<title>(.*)<\/title>/.exec(textOf(plan, path))![1]])).toEqual([
    ["docs/faq/index.html", "Docs"],
    ["docs/index.html", "Index"],
    ["docs/intro/index.html", "&quot;Intro&quot; &lt;b&gt;"],
    ["index.html", "Home"],
  ]);
  for (const tag of [
    '<base href="/notes/">',
    '<meta name="description" content="a &amp; b">',
    '<meta name="robots" content="index,follow">',
    '<link rel="canonical" href="https://example.com/notes/docs/intro">',
    '<meta property="og:site_name" content="Notes">',
    '<meta property="og:image" content="https://example.com/notes/assets/card.png">',
    '<meta name="twitter:image:alt" content="A card">',
  ]) {
    expect(textOf(plan, "docs/intro/index.html")).toContain(tag);
  }
  expect(catalogueOf(plan).site).toMatchObject({
    site_url: "https://example.com/notes",
    base_path: "/notes/",
  });
});

test("a base path moves the addresses that the browser sees, and not the pages", async () => {
  const plan = await planSite({ ...project(WEB), manifest, basePath: "/shop/" });
  const { site, routes } = catalogueOf(plan);
  expect(site).toMatchObject({
    site_url: "https://example.com",
    social_image: "https://example.com/shop/assets/card.png",
  });
  expect(routes[2]).toMatchObject({ pattern: "/shop/docs/intro", concrete_path: "/shop/docs/intro" });
  expect(textOf(plan, "docs/intro/index.html")).toContain('href="https://example.com/shop/docs/intro"');
});

test("a release with indexed routes needs site_url", async () => {
  expect(await faultsOf({ ...project("[package.metadata.pax]"), manifest, profile: "release" })).toEqual([
    "Cargo.toml:3:2 missing-site-url: a release build needs `site_url`, because the route `/` is indexed",
  ]);
});

test("public/ may add to a route's folder, but not replace its page", async () => {
  const files = { "public/docs/index.html": "", "public/docs/guide.pdf": "" };
  expect(await faultsOf({ ...project("", files), manifest })).toEqual([
    expect.stringContaining("public/docs/index.html:1:1 public-file-conflict"),
  ]);
});

test.each<[string, number, Element]>([
  ["inside an `if`", 3, element("If", router(route("/a", {})))],
  ["inside an `if`, a `for` or a slot", 3, element("Card", router(route("/a", {})))],
  ["can never match", 4, router(route("/a", null, router(route("b", {}))))],
  ["has other metadata at src/app.pax:2", 3, router(route("/a", {}), route("/a/*", { title: "Other" }))],
  ["whole last segment", 2, router(route("/*/a", null))],
  ["has no name", 2, router(route("/:", null))],
  ["cannot be the name of a folder", 2, router(route("/../a", {}))],
  ["collides with the site's `pax-cartridge.js`", 2, router(route("/pax-cartridge.js", {}))],
])("a route is refused: %s", async (message, line, root) => {
  const faults = await faultsOf({
    ...project(),
    manifest: manifestOf({ App: [root], Card: [element("Slot")] }),
  });
  expect(faults).toEqual([expect.stringContaining(message)]);
  expect(faults[0]).toContain(`src/app.pax:${line}:1 invalid-web-route`);
});

test("components that multiply or contain themselves are not expanded without end", async () => {
  const doubling = Array.from({ length: 60 }, (_, i) => [
    `C${i}`,
    [element(`C${i + 1}`), element(`C${i + 1}`)],
  ]);
  const App = [element("C0"), element("App"), router(route("/a", {}))];
  const plan = await planSite({
    ...project(),
    manifest: manifestOf({ App, ...Object.fromEntries(doubling) }),
  });
  expect(catalogueOf(plan).routes).toHaveLength(1);
});
