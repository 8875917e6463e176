// Everything but template swaps: Rust, static files, errors, the watcher and the server itself.
import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { once } from "node:events";
import { renameSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket, WebSocketServer } from "ws";
import { paxc } from "../support/paxc.ts";
import { BUILD_TIMEOUT_MS, colourAt, solidPng, useBrowser } from "../web/support.ts";
import { clickOn, eventually, markLoad, shows, startDev, swapping, type DevProcess } from "./support.ts";
import { workshop } from "./workshop.ts";

const project = workshop();
const backEnd = createServer((request, response) => response.end(`${request.method} ${request.url}`));
new WebSocketServer({ server: backEnd }).on("connection", (socket) => socket.send("from the back end"));
let server: DevProcess;
let url: string;

beforeAll(async () => {
  await once(backEnd.listen(0, "127.0.0.1"), "listening");
  const proxy = `--proxy=http://127.0.0.1:${(backEnd.address() as AddressInfo).port}`;
  url = await (server = startDev(project.directory, ["--port=0", proxy])).url;
}, BUILD_TIMEOUT_MS);
afterAll(async () => {
  await server.close();
  backEnd.close();
});
const browser = useBrowser();

const template = (old: string, fresh: string) => project.write({ "src/lib.pax": swapping(old, fresh) });
const rust = (old: string, fresh: string) => project.write({ "src/lib.rs": swapping(old, fresh) });

test("routes get the page, missing files do not, and the back end gets its prefixes", async () => {
  expect(await (await fetch(`${url}about`)).text()).toContain("/@paxc/client.js");
  expect(project.read(".pax/build/debug/web/index.html")).not.toContain("@paxc");
  for (const path of ["assets/gone.png", "Cargo.toml"]) expect((await fetch(url + path)).status).toBe(404);
  expect(await (await fetch(`${url}api/items?page=2`, { method: "POST" })).text()).toBe(
    "POST /api/items?page=2",
  );
  const socket = new WebSocket(`${url}api/live`);
  expect(String((await once(socket, "message"))[0])).toBe("from the back end");
  socket.close();
});

test("another site's page gets neither the socket nor the back end", async () => {
  const origin = "http://elsewhere.example";
  await expect(once(new WebSocket(`${url}@paxc/socket`, { origin }), "open")).rejects.toThrow("403");
  expect((await fetch(`${url}api/items`, { method: "POST", headers: { origin } })).status).toBe(403);
});

test("a port that is taken is an error", async () => {
  const { status, stderr } = await paxc(["run", project.directory, "--port", new URL(url).port]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("is in use")]);
});

test("a save by rename, among an editor's temporary files, is one rebuild, and its output starts no other", async () => {
  const mark = server.mark();
  const edited = project.read("src/lib.pax").replace('"Workshop"', '"Renamed"');
  project.write({ "src/4913": "", "src/.lib.pax.swp": "swap" });
  project.write({ "src/4913": null });
  renameSync(project.path("src/lib.pax"), project.path("src/lib.pax~"));
  project.write({ "src/lib.pax.tmp": edited });
  renameSync(project.path("src/lib.pax.tmp"), project.path("src/lib.pax"));
  await eventually(() => expect(server.log(mark)).toContain("Updated"));
  project.write({ "src/lib.pax~": null, "src/.lib.pax.swp": "more" });
  await sleep(1000);
  expect(server.log(mark)).toMatch(/^ +Updated src\/lib\.pax in .*\n$/);
});

test("a template's error is shown over the last good app, as text, until it is fixed", async () => {
  const { page } = await browser.app(url);
  const [isSameLoad, mark] = [await markLoad(page), server.mark()];
  const mistake = '<Txet text="<img src=x onerror=alert(1)>"/>';
  template("<Tally", `${mistake}\n<Tally`);
  await eventually(async () => expect(await page.getByRole("alert").innerText()).toContain(`2 | ${mistake}`));
  expect(await page.locator("paxc-overlay img").count()).toBe(0);
  expect(server.log(mark)).toContain("src/lib.pax:2:2");
  await shows(page, "Renamed");

  template("Txet", "Text");
  await page.locator("paxc-overlay").waitFor({ state: "detached" });
  expect(await isSameLoad()).toBe(true);
  template(mistake.replace("Txet", "Text"), "");
});

test("rustc's errors and panics are shown, and an edit to the root's mount loads the page again", async () => {
  const { page } = await browser.app(url);
  const overlaySays = (text: string | RegExp) =>
    eventually(async () => expect(await page.getByRole("alert").innerText()).toMatch(text));
  await clickOn(page, "Break");
  await overlaySays(/the <b>vice<\/b> slipped\n *--> src\/lib\.rs:\d+:9[^]*panic!\(/);
  expect(server.log()).toContain("error[app-panicked]");

  rust("self.rows.set(2)", 'self.rows.set("three")');
  await overlaySays(/mismatched types[^]*self\.rows\.set\("three"\)/);

  // The second edit lands while cargo has the first.
  const mark = server.mark();
  rust('"three"', "3");
  await page.getByText("Compiling Rust").waitFor({ timeout: 120_000 });
  rust("set(3)", "set(4)");
  await shows(page, "Row 3");
  expect(await page.locator("paxc-overlay").count()).toBe(0);
  await eventually(() => expect(server.log(mark).match(/Reloaded/g)).toHaveLength(1), 10_000);
});

test("the Rust of a sibling crate is watched", async () => {
  const { page } = await browser.app(url);
  project.write({ "../widgets/src/lib.rs": swapping("Badge {}", "Badge { pub rank: Property<usize> }") });
  project.write({ "../widgets/src/badge.pax": '<Text text={"Rank " + rank}/>' });
  await shows(page, "Rank 0");
});

test("assets, public files and Cargo.toml are watched", async () => {
  const { page } = await browser.app(url);
  project.write({ "assets/dot.png": solidPng(0, 0, 255) });
  await eventually(async () => expect(await colourAt(page, 20, 370, [0, 0, 255])).toEqual([0, 0, 255]));
  project.write({ "public/new/notes.txt": "second" });
  await eventually(async () => expect(await (await fetch(`${url}new/notes.txt`)).text()).toBe("second"));
  project.write({ "Cargo.toml": swapping('title = "Workshop"', 'title = "Atelier"') });
  await eventually(async () => expect(await page.title()).toBe("Atelier"));
});

test("a page outlives its server, and one opened before the first good build gets the app", async () => {
  const { page } = await browser.app(url);
  await server.close();
  await shows(page, "Waiting for the dev server…");
  template('"Renamed"', '"Back" =');
  server = startDev(project.directory, [`--port=${new URL(url).port}`]);
  await page.getByRole("alert").waitFor({ timeout: 120_000 });
  const early = await browser.page(url);
  await early.page.getByRole("alert").waitFor();
  expect(server.printed()).toBe("");

  template('"Back" =', '"Back"');
  for (const tab of [page, early.page]) await shows(tab, "Back");
  expect(server.printed()).toBe(`${url}\n`);
});

test("an interrupt during a build leaves no process behind", async () => {
  const processes = async () =>
    (await execa("ps", ["-A", "-o", "pid=,ppid=,stat=,args="])).stdout.split("\n").map((line) => {
      const [pid, parent, state, ...args] = line.trim().split(/\s+/);
      return { pid: Number(pid), parent: Number(parent), state: state!, command: args.join(" ") };
    });
  const family = new Set([server.pid]);
  project.write({ "build.rs": "fn main() { std::thread::sleep(std::time::Duration::from_secs(100)); }" });
  await eventually(async () => {
    const all = await processes();
    for (const { pid, parent } of all) if (family.has(parent)) family.add(pid);
    expect(all.some(({ pid, command }) => family.has(pid) && /\/paxc-build-script$/.test(command))).toBe(
      true,
    );
  });
  await server.close();
  await eventually(async () => {
    expect((await processes()).filter(({ pid, state }) => family.has(pid) && !state.startsWith("Z"))).toEqual(
      [],
    );
  }, 10_000);
});
