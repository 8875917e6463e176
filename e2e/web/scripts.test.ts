// The app's own JavaScript, which finds its neighbours as it does under pax-cli.
import { expect, test } from "@jest/globals";
import { scratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT_MS, cargoToml, lockFile, STYLE, useBrowser } from "./support.ts";

const browser = useBrowser();

test(
  "the glue and its snippets import scripts of public/ by relative paths, under a base path too",
  async () => {
    const files = {
      ...lockFile,
      "Cargo.toml": cargoToml("scripted", 'wasm-bindgen = "0.2"'),
      "public/bridge.js": 'export const word = () => "from public";',
      "src/lib.pax": `<Text text={note} ${STYLE}/>`,
      "src/lib.rs": `use pax_kit::*;
use wasm_bindgen::prelude::wasm_bindgen;
pax_kit::runnable! { root: App }
#[pax] #[file("lib.pax")] pub struct App { pub note: Property<String> }
impl App { pub fn on_mount(&mut self, _: &NodeContext) { self.note.set(format!("{}, {}", word(), loud())); } }
#[wasm_bindgen(raw_module = "./bridge.js")] extern "C" { fn word() -> String; }
#[wasm_bindgen(inline_js = "import { word } from '../../bridge.js'; export function loud() { return word().toUpperCase(); }")]
extern "C" { fn loud() -> String; }`,
    };
    const site = await build(scratchProject(files, { base: null }).directory, "--base-path", "/shop/");
    const { page, errors } = await browser.app(await browser.serve(site, { basePath: "/shop/" }));
    await page.getByText("from public, FROM PUBLIC").waitFor();
    expect(errors).toEqual([]);
  },
  BUILD_TIMEOUT_MS,
);
