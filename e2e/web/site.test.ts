import { afterEach, beforeAll, describe, expect, test } from "@jest/globals";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import send from "send";
import { paxcOk, paxcRun, repository } from "../support/paxc.ts";
import { scratchFolder, scratchProject } from "../support/projects.ts";
import {
  build,
  BUILD_TIMEOUT_MS,
  cargoToml,
  colourAt,
  lockFile,
  solidPng,
  STYLE,
  useBrowser,
} from "./support.ts";

const GREEN = [0, 160, 0] as const;
const BLUE = [0, 0, 255];

const link = (y: number, url: string, text: string) =>
  `<Link y=${y}px height=30px url="${url}" target=Target::Current><Text text="${text}" selectable=false ${STYLE}/></Link>`;

const browser = useBrowser();
const project = scratchProject(
  {
    ...lockFile,
    "Cargo.toml": cargoToml(
      "shop",
      `[package.metadata.pax.web]
site_url = "https://example.com"
server_owned_prefixes = ["/news"]`,
    ),
    "src/lib.rs": `use pax_kit::*;
pax_kit::runnable! { root: crate::Shop }

#[pax]
#[file("lib.pax")]
pub struct Shop {
    pub version: Property<String>,
}

impl Shop {
    pub fn on_mount(&mut self, _ctx: &NodeContext) {
        self.version.set("first Rust".into());
    }
}
`,
    "src/lib.pax": `<Text y=30px height=30px text={"first template, " + version} ${STYLE}/>
${link(60, "/about", "Go about")}
${link(90, "/news/", "Go to news")}
<Image y=200px width=50px height=50px source="assets/green.png"/>
<Rectangle x=100px y=200px width=50px height=50px fill=rgb(0, 0, 255)/>
<Router>
    <Route path="/" metadata=RouteMetadata {title: "Home", description: "The shop", index: true}>
        <Text height=30px text="At home" ${STYLE}/>
    </Route>
    <Route path="/about" metadata=RouteMetadata {title: "Fish & <chips>", description: "About us", index: true}>
        <Text height=30px text="At about" ${STYLE}/>
    </Route>
    <Route default=true>
        <Text height=30px text="Lost" ${STYLE}/>
    </Route>
</Router>
`,
    "assets/green.png": solidPng(...GREEN),
    "public/news/index.html": '<link rel="icon" href="data:,">The news',
  },
  { base: null },
);

beforeAll(() => build(project.directory), BUILD_TIMEOUT_MS);

describe.each(["/", "/shop/"])("a site under %s", (basePath) => {
  const flags = basePath === "/" ? [] : ["--base-path", basePath];
  const deploy = async () =>
    browser.serve(await build(project.directory, ...flags), { basePath, fallback: true });

  test("draws, and fetches each of its files once and nothing else", async () => {
    const { page, errors, blocked } = await browser.app(await deploy());
    await page.getByText("At home").waitFor();
    expect(await colourAt(page, 25, 225, GREEN)).toEqual(GREEN);
    const fetched = await page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name }) => name),
    );
    expect(fetched.filter((url) => /-[\da-f]{16}(_bg\.wasm|\.wasm|\.bin)$/.test(url))).toHaveLength(4);
    expect(fetched).toEqual([...new Set(fetched)]);
    expect({ errors, blocked }).toEqual({ errors: [], blocked: [] });
  });

  test("follows links, and keeps its address and metadata in step", async () => {
    const url = await deploy();
    const { page } = await browser.app(url);
    await page.getByText("Go about").click({ force: true });
    await page.getByText("At about").waitFor();
    await page.waitForFunction(() => document.title === "Fish & <chips>");
    expect(page.url()).toBe(`${url}about`);
    expect(await page.getAttribute("link[rel=canonical]", "href")).toBe(
      `https://example.com${basePath}about`,
    );

    await page.goBack();
    await page.getByText("At home").waitFor();
    await page.getByText("Go to news").click({ force: true });
    await page.getByText("The news").waitFor();
    expect(page.url()).toBe(`${url}news/`);
  });

  test("opens at a route, whose page a crawler can read", async () => {
    const url = await deploy();
    expect(await (await fetch(`${url}about`)).text()).toContain(
      '<meta name="description" content="About us">',
    );
    await (await browser.app(`${url}about`)).page.getByText("At about").waitFor();
    await (await browser.app(`${url}no/such/route`)).page.getByText("Lost").waitFor();
  });

  test("is served by paxc run", async () => {
    const { url, stop } = await paxcRun([project.directory, ...flags]);
    browser.keep({ close: async () => void (await stop()) });
    await (await browser.app(`${url}about`)).page.getByText("At about").waitFor();
    expect((await fetch(`${url}assets/gone.png`)).status).toBe(404);
  });
});

test("with pax_route, a site runs from any folder", async () => {
  const url = await browser.serve(await build(project.directory), { basePath: "/any/where/" });
  await (await browser.app(`${url}?pax_route=/about`)).page.getByText("At about").waitFor();
});

test("a site for any folder keeps its route in the query, so that a reload finds it", async () => {
  const url = await browser.serve(await build(project.directory, "--base-path", "./"), {
    basePath: "/html/51234/",
  });
  const { page, errors } = await browser.app(`${url}index.html`);
  await page.getByText("At home").waitFor();
  expect(await colourAt(page, 25, 225, GREEN)).toEqual(GREEN);
  await page.getByText("Go about").click({ force: true });
  await page.getByText("At about").waitFor();
  await page.reload();
  await page.getByText("At about").waitFor();
  expect([page.url(), errors]).toEqual([`${url}index.html?pax_route=%2Fabout`, []]);
  await (await browser.app(`${url}about/`)).page.getByText("At about").waitFor();
});

test.each(["/", "./"])("a site under %s starts under a strict Content-Security-Policy", async (basePath) => {
  const site = await build(project.directory, "--base-path", basePath);
  async function errorsUnder(policy: string) {
    const { page, errors } = await browser.app(
      await browser.serve(site, { headers: { "Content-Security-Policy": policy } }),
    );
    expect(await colourAt(page, 25, 225, GREEN)).toEqual(GREEN);
    return errors;
  }
  await errorsUnder("default-src 'self'; script-src 'self' 'wasm-unsafe-eval'");
  const manual = readFileSync(join(repository, "docs/web.md"), "utf8");
  expect(await errorsUnder(/^default-src [^`]*/m.exec(manual)![0].replaceAll("\n", " ").trim())).toEqual([]);
});

test("a browser with navigator.gpu but no adapter draws with Canvas 2D", async () => {
  const page = await (await browser.newContext()).newPage();
  await page.addInitScript(`Object.defineProperty(Navigator.prototype, "gpu", {
    configurable: true,
    get: () => ({ requestAdapter: async () => null }),
  })`);
  await page.goto(await browser.serve(await build(project.directory)));
  await page.getByText("At home").waitFor();
  expect(await colourAt(page, 125, 225, BLUE)).toEqual(BLUE);
});

test.each([
  ["a missing program", ".bin", (file: string) => rmSync(file), /Could not load .*pax-program.*HTTP 404/],
  ["a damaged program", ".bin", (file: string) => writeFileSync(file, "damaged"), /program/],
  ["a damaged wasm", ".wasm", (file: string) => writeFileSync(file, "damaged"), /WebAssembly/],
])("%s is explained on the page", async (_, extension, damage, cause) => {
  const copy = scratchFolder();
  cpSync(await build(project.directory), copy, { recursive: true });
  for (const name of readdirSync(copy).filter((name) => name.endsWith(extension))) damage(join(copy, name));
  const { page } = await browser.page(await browser.serve(copy));
  expect(await page.getByRole("alert").innerText()).toMatch(cause);
});

describe("a project's own page", () => {
  afterEach(() => project.write({ interfaces: null }));

  test("can start from paxc eject", async () => {
    await paxcOk(["eject", project.directory]);
    project.write({
      "interfaces/web/public/index.html": (page) => page.replace("<body>", '<body class="mine">'),
    });
    const { page, errors } = await browser.app(await browser.serve(await build(project.directory)));
    await page.getByText("At home").waitFor();
    expect(await page.getAttribute("body", "class")).toBe("mine");
    expect(errors).toEqual([]);
  });

  test.each([
    'Pax.init_web({ element: ui, cartridgeUrl: new URL("pax-cartridge", document.baseURI).href })',
    'Pax.mount("#ui", location.origin + "/pax-cartridge")',
  ])("can call %s, as written for pax-cli", async (call) => {
    project.write({
      "interfaces/web/public/index.html": `<!doctype html><html><head></head><body style="margin: 0">
        <div id="ui" style="height: 400px"></div><script src="pax-interface-web.js"></script>
        <script>${call}.then((app) => (window.paxApp = app))</script></body></html>`,
    });
    const { page, errors } = await browser.app(await browser.serve(await build(project.directory)));
    expect(await colourAt(page, 125, 225, BLUE)).toEqual(BLUE);
    expect(errors).toEqual([]);
  });
});

test(
  "after a new deploy, a browser that caches all but the page runs only the new build",
  async () => {
    const root = await build(project.directory, "--base-path", "/shop/");
    const server = createServer((request, response) => {
      const path = request.url!.slice("/shop".length);
      send(request, path, { root, maxAge: path === "/" ? 0 : "1y" }).pipe(response);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser.keep({ close: async () => server.close().closeAllConnections() });

    // Intercepting requests would turn the cache off. The browser resolves no outside name in any case.
    const page = await (await browser.newContext()).newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/shop/`);
    await page.getByText("first template, first Rust").waitFor();

    for (const [file, text] of [
      ["src/lib.pax", "second template, first Rust"],
      ["src/lib.rs", "second template, second Rust"],
    ] as const) {
      project.write({ [file]: (source) => source.replace("first", "second") });
      await build(project.directory, "--base-path", "/shop/");
      await page.reload();
      expect(await page.getByText(/template, /).innerText()).toBe(text);
    }
  },
  BUILD_TIMEOUT_MS,
);
