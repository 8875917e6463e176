// What else happens to a project while it is served.
import { afterAll, afterEach, beforeAll, expect, jest, test } from "@jest/globals";
import { cpSync, linkSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { project as projectOf, showing } from "../cargo/support.ts";
import { paxcOk } from "../support/paxc.ts";
import { scratchFolder } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, build, useBrowser } from "../web/support.ts";
import { eventually, markLoad, shows, startDev, swapping, type DevProcess } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();
const project = projectOf(showing('"first"'));
let server: DevProcess;
let url: string;
const others: DevProcess[] = [];

beforeAll(async () => void (url = await (server = startDev(project.directory)).url));
afterEach(() => Promise.all(others.splice(0).map((it) => it.close())));
afterAll(() => server.close());

function serve(directory: string, ...flags: string[]): DevProcess {
  others.push(startDev(directory, ["--port=0", ...flags]));
  return others.at(-1)!;
}

const labelled = (text: string) => ({ "src/lib.pax": `<Text y=40px text="${text}"/>\n<Text text={said}/>` });

test("edits are followed after the folder of sources has been replaced", async () => {
  const { page } = await browser.app(url);
  const copy = `${scratchFolder()}/src`;
  cpSync(project.path("src"), copy, { recursive: true });
  renameSync(project.path("src"), `${copy}-old`);
  renameSync(copy, project.path("src"));
  await sleep(500);
  project.write(labelled("after the swap"));
  await shows(page, "after the swap");
});

test("a build of the same project with other options leaves the served site alone", async () => {
  await build(project.directory, "--base-path=/shop/");
  await shows((await browser.app(url)).page, "first");
});

test("after `paxc clean`, open pages keep their state and new ones get the app", async () => {
  const { page } = await browser.app(url);
  const isSameLoad = await markLoad(page);
  await paxcOk(["clean", project.directory]);
  await shows((await browser.app(url)).page, "first");
  project.write(labelled("after the clean"));
  await shows(page, "after the clean");
  expect(await isSameLoad()).toBe(true);
});

test("files that come and go hold up neither an edit nor its errors, and are not named", async () => {
  const { page } = await browser.app(url);
  let count = 0;
  const churn = setInterval(
    () => project.write({ "dev.db-journal": count++ % 2 ? null : "", "dev.db": `${count}` }),
    10,
  );
  try {
    const mark = server.mark();
    project.write({ "src/lib.pax": "<Txet/>" });
    await page.getByRole("alert").waitFor();
    project.write(labelled("among the churn"));
    await shows(page, "among the churn");
    await eventually(() => expect(server.log(mark)).toMatch(/Updated src\/lib\.pax in/));
  } finally {
    clearInterval(churn);
  }
});

test("`paxc fmt` is told of by the real file's name, and a build that changes nothing has a last line", async () => {
  project.write({ "src/lib.pax": '<Text     text="unformatted"/>' });
  await shows((await browser.app(url)).page, "unformatted");
  await sleep(500);
  let mark = server.mark();
  await paxcOk(["fmt", project.directory]);
  await eventually(() => expect(server.log(mark)).toMatch(/^ +Updated src\/lib\.pax in .*\n$/));
  mark = server.mark();
  project.write({ "Cargo.toml": (text) => `${text}# A comment.\n` });
  await eventually(() => expect(server.log(mark)).toMatch(/Resolving[^]*Checked Cargo\.toml in .*\n$/));
});

test("a template edit does not wait for Rust that is slow, or that has errors", async () => {
  const { page } = await browser.app(url);
  const isSameLoad = await markLoad(page);
  const endless = "#[allow(long_running_const_eval)]\npub const SLOW: () = loop {};\n";
  project.write({ "src/lib.rs": (text) => text + endless });
  await page.getByText("Compiling Rust").waitFor();
  project.write(labelled("during rustc"));
  await shows(page, "during rustc");
  await shows((await browser.app(url)).page, "during rustc");

  project.write({ "src/lib.rs": swapping(endless, "fn broken( {") });
  await page.getByRole("alert").waitFor();
  project.write(labelled("despite errors"));
  await shows(page, "despite errors");
  project.write({ "src/lib.rs": swapping("fn broken( {", "") });
  await page.locator("paxc-overlay").waitFor({ state: "detached" });
  await shows(page, "despite errors");
  expect(await isSameLoad()).toBe(true);
});

test("`--poll` sees a write that sends no event, and `--no-patch` loads the page again for Rust", async () => {
  const own = projectOf({
    ...showing('"first"', ".", { rust: "pub fn unused() {}", template: "" }),
    ...labelled("aaaa"),
  });
  const polling = serve(own.directory, "--poll", "--no-patch");
  const { page } = await browser.app(await polling.url);
  const isSameLoad = await markLoad(page);
  // No event is sent for a write through another name of the same file.
  const alias = `${scratchFolder()}/alias`;
  linkSync(own.path("src/lib.pax"), alias);
  writeFileSync(alias, labelled("bbbb")["src/lib.pax"]);
  await shows(page, "bbbb");

  own.write({
    "src/lib.rs": swapping("impl App {", "impl App {\n    pub fn added(&mut self, _ctx: &NodeContext) {}"),
  });
  await eventually(async () => expect(await isSameLoad()).toBe(false));
  await eventually(() => expect(polling.log()).toMatch(/Reloaded src\/lib\.rs/));
});

test("a build script that rewrites a source on every run does not set off another build", async () => {
  const runs = `${scratchFolder()}/runs`;
  const own = projectOf({
    ...showing('if stamp::AT > 0 { "stamped" } else { "blank" }', ".", { rust: "mod stamp;", template: "" }),
    "src/stamp.rs": "pub const AT: u128 = 0;",
    "build.rs": `fn main() {
    let now = std::time::UNIX_EPOCH.elapsed().unwrap().as_millis();
    std::fs::write("src/stamp.rs", format!("pub const AT: u128 = {now};")).unwrap();
    let runs = ${JSON.stringify(runs)};
    std::fs::write(runs, std::fs::read_to_string(runs).unwrap_or_default() + "x").unwrap();
}`,
  });
  const { page } = await browser.app(await serve(own.directory).url);
  await shows(page, "stamped");
  await sleep(2500);
  expect(readFileSync(runs, "utf8")).toBe("xx");

  own.write({ "src/lib.rs": swapping('"stamped"', '"edited"') });
  await shows(page, "edited");
  await sleep(2500);
  expect(readFileSync(runs, "utf8")).toBe("xxxx");
});
