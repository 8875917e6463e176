import { type App, expect, test } from "nx-pax/test";

const AVATAR = "**/api/avatar.png";

/** Answers for the avatar, and gives the requests for it. */
async function mockAvatar({ page }: App): Promise<string[]> {
  const asked: string[] = [];
  const body = await page.screenshot({ clip: { x: 0, y: 0, width: 8, height: 8 } });
  await page.route(AVATAR, (route) => (asked.push(route.request().url()), route.fulfill({ body })));
  return asked;
}

test("the back end answers under the server-owned prefixes, WebSockets too", async ({ app }) => {
  const answers = await app.page.evaluate(async () => [
    await (await fetch("/api/echo?a=1", { method: "POST" })).text(),
    await new Promise((resolve) => {
      new WebSocket(`ws://${location.host}/api/live`).onmessage = ({ data }) => resolve(data);
    }),
  ]);
  expect(answers).toEqual(["POST /api/echo?a=1", "live"]);
});

test.describe("where the back end has nothing", () => {
  test.use({ extraHTTPHeaders: { "x-status": "404" } });

  test("a mock that comes before `open` answers, and the first load's 404 does not count", async ({
    app,
  }) => {
    expect(app.errors).toContainEqual(expect.stringContaining("404"));
    await app.page.evaluate(() => fetch("/api/late"));
    const asked = await mockAvatar(app);
    await app.open("/");
    expect([asked.length, app.errors]).toEqual([1, []]);
  });

  test("the errors of a first load that the test has used still count", async ({ app }) => {
    await app.texts();
    await mockAvatar(app);
    await app.open("/");
    expect(app.errors.splice(0)).toContainEqual(expect.stringContaining("404"));
  });
});

test.describe("with no automatic load", () => {
  test.use({ autoOpen: false });

  test("nothing is asked for until `open`", async ({ app }) => {
    await expect(app.getByText("Start").click()).rejects.toThrow("call `app.open()` first");
    const asked = await mockAvatar(app);
    await app.open();
    expect(asked).toHaveLength(1);
  });
});
