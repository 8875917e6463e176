import { expect, test } from "@jest/globals";
import { EventEmitter } from "node:events";
import { App } from "../src/app.ts";

/** An app in a stand-in for Playwright's page, which shows `textsAt(frame)` in rows and records its input. */
async function appShowing(textsAt: (frame: number) => string[], { allowsNetwork = false } = {}) {
  const state = { frame: 0, input: [], isBlocked: undefined };
  const device = (...names: string[]) =>
    Object.fromEntries(
      names.map((name) => [name, async (...args) => state.input.push([name, ...args].join(" "))]),
    );
  const page = Object.assign(new EventEmitter(), {
    mouse: device("move", "down", "up"),
    keyboard: device("press", "type"),
    addInitScript: async () => {},
    route: async (matches) => void (state.isBlocked = (url: string) => matches(new URL(url))),
    url: () => "http://127.0.0.1/",
    async evaluate(_script, given) {
      if (typeof given === "number") return void (state.frame += given);
      const [method, [address]] = given;
      if (method === "aim") return { point: [60, address.index * 20 + 10] };
      const boxAt = (row: number) => ({ x: 10, y: row * 20, width: 100, height: 20 });
      return textsAt(state.frame).map((text, index) => ({ address: { index }, box: boxAt(index), text }));
    },
  });
  return { app: await App.prepare(page, {}, allowsNetwork), page, state };
}

test("a string matches a whole text, and a pattern any part, even with the g flag", async () => {
  const { app } = await appShowing(() => ["Add", "Add all", "Add one"]);
  const counts = await Promise.all(["Add", "Ad", /Add/g].map((wanted) => app.getByText(wanted).count()));
  expect(counts).toEqual([1, 0, 3]);
});

test("several matches are an error until one is chosen", async () => {
  const rows = (await appShowing(() => ["row 1", "row 2", "row 3"])).app.getByText(/row/);
  await expect(rows.text()).rejects.toThrow("3 elements have the text /row/; choose one with `nth`");
  expect([await rows.nth(1).text(), await rows.nth(-1).text(), await rows.nth(3).count()]).toEqual([
    "row 2",
    "row 3",
    0,
  ]);
});

test("frames run until an element appears, and no further", async () => {
  const { app, state } = await appShowing((frame) => (frame < 7 ? [] : ["Title", "Done"]));
  expect(await app.getByText("Done").box()).toEqual({ x: 10, y: 20, width: 100, height: 20 });
  expect(state.frame).toBe(7);
});

test("after two seconds of the app's time, the error lists what the page shows", async () => {
  const { app, state } = await appShowing(() => ["Loading"]);
  await expect(app.getByText("Done").click()).rejects.toThrow(
    /No element has the text "Done".*\n {2}Loading$/,
  );
  expect(state).toMatchObject({ frame: 120, input: [] });
});

test("typing clicks the element, and appends", async () => {
  const { app, state } = await appShowing(() => ["Name"]);
  await app.getByText("Name").type("Ada");
  expect(state.input).toEqual(["move 60 10", "down", "up", "press End", "type Ada"]);
});

test("waiting rounds up to whole frames", async () => {
  const { app, state } = await appShowing(() => []);
  await app.wait(20);
  expect(state.frame).toBe(2);
});

test("exceptions, panics and failed requests are errors; warnings and blocked requests are not", async () => {
  const { app, page } = await appShowing(() => []);
  const say = (type: string, text: string) =>
    page.emit("console", { type: () => type, text: () => text, location: () => ({ url: "/a.png" }) });
  page.emit("pageerror", new Error("unreachable"));
  say("error", "panicked at src/lib.rs:3\n\nStack:\n  at frame");
  say("error", "Failed to load resource: 404");
  say("error", "Failed to load resource: net::ERR_BLOCKED_BY_CLIENT");
  say("warning", "slow");
  expect(app.errors).toEqual([
    "unreachable",
    "panicked at src/lib.rs:3",
    "Failed to load resource: 404: /a.png",
  ]);
});

test("requests beyond loopback are blocked, unless the test allows them", async () => {
  const { isBlocked } = (await appShowing(() => [])).state;
  const urls = ["http://127.0.0.1:1/", "http://localhost/", "http://[::1]/", "https://localhost.invalid/"];
  expect(urls.filter(isBlocked)).toEqual(["https://localhost.invalid/"]);
  expect((await appShowing(() => [], { allowsNetwork: true })).state.isBlocked).toBeUndefined();
});
