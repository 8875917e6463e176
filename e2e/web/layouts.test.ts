import { beforeAll, describe, expect, test } from "@jest/globals";
import { scratchProject } from "../support/projects.ts";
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

const RED = [200, 0, 0] as const;
const GREEN = [0, 160, 0] as const;
const browser = useBrowser();

describe("a host package, a UI package with two roots, and a component library", () => {
  const workspace = scratchProject(
    {
      ...lockFile,
      "Cargo.toml": '[workspace]\nmembers = ["host", "ui", "kit"]\nresolver = "2"\n',
      "host/Cargo.toml": `[package]
name = "host"
version = "0.1.0"
edition = "2021"

[dependencies]
shop-ui = { path = "../ui" }

[package.metadata.pax]
title = "From the host"
cartridge = { package = "shop-ui" }
`,
      "host/src/main.rs": "fn main() {}\n",
      // A page that paxc does not touch, so it has only the stable names.
      "host/public/embed.html": `<!doctype html><link rel="icon" href="data:,">
        <div id="ui" style="height: 400px"></div><script src="pax-interface-web.js"></script>
        <script>
          async function mount(entry) {
            window.app?.close();
            await window.app?.closed;
            window.app = await Pax.init_web({ element: ui, cartridgeUrl: location.origin + "/pax-cartridge", entry });
          }
        </script>`,
      "ui/Cargo.toml": cargoToml("shop-ui", 'kit = { path = "../kit" }'),
      "ui/src/lib.rs": `use kit::Logo;
use pax_kit::*;
pax_kit::runnable! { root: crate::Front }
pax_kit::runnable! { root: crate::Office }

#[pax]
#[file("front.pax")]
pub struct Front {}

#[pax]
#[inlined(<Text text="The office" ${STYLE}/>)]
pub struct Office {}
`,
      "ui/src/front.pax": `<Text height=30px text="The front" ${STYLE}/>
<Image y=100px width=50px height=50px source="assets/green.png"/>
<Logo x=100px y=100px width=50px height=50px/>
`,
      "ui/assets/green.png": solidPng(...GREEN),
      "kit/Cargo.toml": cargoToml("kit").replace('"cdylib", ', ""),
      "kit/src/lib.rs": `use pax_kit::*;

#[pax]
#[inlined(<Image source="assets/kit/logo.png"/>)]
pub struct Logo {}
`,
      "kit/assets/kit/logo.png": solidPng(...RED),
    },
    { base: null },
  );
  const deploy = async (...flags: string[]) => browser.serve(await build(workspace.path("host"), ...flags));

  beforeAll(() => build(workspace.path("host")), BUILD_TIMEOUT_MS);

  test("the host gives the title, and both other crates give assets", async () => {
    const { page, errors } = await browser.app(await deploy());
    await page.getByText("The front").waitFor();
    expect(await page.title()).toBe("From the host");
    expect(await colourAt(page, 25, 125, GREEN)).toEqual(GREEN);
    expect(await colourAt(page, 125, 125, RED)).toEqual(RED);
    expect(errors).toEqual([]);
  });

  test("--entry picks the root of the site's page", async () => {
    const app = await browser.app(await deploy("--entry", "crate::Office"));
    await app.page.getByText("The office").waitFor();
    expect(await app.texts()).toEqual(["The office"]);
  });

  test("an embedding page must name a root, and can mount one after another", async () => {
    const { page } = await browser.page(`${await deploy()}embed.html`);
    await expect(page.evaluate("mount()")).rejects.toThrow(/several roots.*crate::Front, crate::Office/);
    await expect(page.evaluate('mount("Front")')).rejects.toThrow(/no root named "Front"/);
    await page.evaluate('mount("crate::Office")');
    await page.getByText("The office").waitFor();
    await page.evaluate('mount("crate::Front")');
    await page.getByText("The front").waitFor();
    expect(await page.getByText("The office").count()).toBe(0);
  });
});

test(
  "#[main] names a root",
  async () => {
    const source = `use pax_kit::*;

#[pax]
#[main]
#[inlined(<Text text="The old way" ${STYLE}/>)]
pub struct Old {}
`;
    const files = { ...lockFile, "Cargo.toml": cargoToml("old"), "src/lib.rs": source };
    const site = await build(scratchProject(files, { base: null }).directory);
    const { page, errors } = await browser.app(await browser.serve(site));
    await page.getByText("The old way").waitFor();
    expect(errors).toEqual([]);
  },
  BUILD_TIMEOUT_MS,
);
