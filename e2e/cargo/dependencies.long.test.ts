// Real crates beside the real engine. Those that need another engine are in the long test.
import { expect, jest, test } from "@jest/globals";
import { build, SITE } from "../build/support.ts";
import type { ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, cargoToml, useBrowser } from "../web/support.ts";
import { project, showing } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();

/** Builds an app without compiling any of the engine, and gives what it keeps in local storage. */
async function storedBy(app: ScratchProject): Promise<string> {
  const { stderr } = await build(app);
  const compiled = /rustc compiled (.*)/.exec(stderr)![1]!.split(", ");
  expect(compiled.filter((name) => /^(paxc?_|wgpu|wasm_bindgen$|js_sys)/.test(name))).toEqual([]);
  expect(stderr).not.toMatch(/Compiling (the|another) engine/);

  const { page, errors } = await browser.app(await browser.serve(app.path(SITE)));
  await page.waitForFunction(() => localStorage.length > 0);
  expect(errors).toEqual([]);
  return page.evaluate(() => localStorage["result"]);
}

test("everyday web crates work, and leave the engine alone", async () => {
  const dependencies = `futures = "0.3"
gloo-net = "0.6"
gloo-storage = "0.3"
gloo-timers = { version = "0.3", features = ["futures"] }
reqwest = "0.12"
url = "2"
wasm-bindgen-futures = "0.4"`;
  const rust = `async fn fetch_twice() {
    use gloo_storage::Storage;
    gloo_timers::future::TimeoutFuture::new(1).await;
    let first = gloo_net::http::Request::get("word.txt").send().await.unwrap();
    let address = url::Url::parse(&first.url()).unwrap().join("other.txt").unwrap();
    let second = reqwest::get(address).await.unwrap();
    let (first, second) = futures::join!(first.text(), second.text());
    gloo_storage::LocalStorage::set("result", [first.unwrap(), second.unwrap()]).unwrap();
}`;
  const app = project({
    "Cargo.toml": cargoToml("app", dependencies),
    "public/word.txt": "one",
    "public/other.txt": "two",
    ...showing('{ wasm_bindgen_futures::spawn_local(fetch_twice()); "" }', ".", { rust, template: "" }),
  });
  expect(await storedBy(app)).toBe('["one","two"]');
});

test("any feature of web-sys works beside the engine's own copy", async () => {
  const dependencies = `web-sys = { version = "0.3", features = ["Document", "DomParser", "Element", "Storage", "SupportedType", "Window", "RequestInit", "RequestMode"] }`;
  const rust = `fn report() {
    let parser = web_sys::DomParser::new().unwrap();
    let document = parser.parse_from_string("<title>parsed</title>", web_sys::SupportedType::TextHtml).unwrap();
    let request = web_sys::RequestInit::new();
    request.set_mode(web_sys::RequestMode::SameOrigin);
    let result = format!("{} {:?}", document.title(), request.get_mode());
    web_sys::window().unwrap().local_storage().unwrap().unwrap().set_item("result", &result).unwrap();
}`;
  const app = project({
    "Cargo.toml": cargoToml("app", dependencies),
    ...showing('{ report(); "" }', ".", { rust, template: "" }),
  });
  expect(await storedBy(app)).toBe("parsed Some(SameOrigin)");
});

test("kurbo's and lyon's types pass between the app and Pax", async () => {
  const dependencies = 'kurbo = "0.11"\nlyon = "1"\npax-gpu = "0.39.1"\ngloo-storage = "0.3"';
  const rust = `fn report() {
    use gloo_storage::Storage;
    let mut line = kurbo::BezPath::new();
    line.move_to((1.0, 2.0));
    let point: pax_gpu::Point2D = lyon::math::point(3.0, 4.0);
    gloo_storage::LocalStorage::set("result", (pax_kit::api::bez_path_to_svg_path_data(&line), point.x)).unwrap();
}`;
  const app = project({
    "Cargo.toml": cargoToml("app", dependencies),
    ...showing('{ report(); "" }', ".", { rust, template: "" }),
  });
  expect(JSON.parse(await storedBy(app))).toEqual(["M1.000,2.000", 3]);
});
