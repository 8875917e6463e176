import { expect, test } from "nx-pax/test";

const QUICK = { timeout: 50 };

test("matchers run frames until they hold, and no further", async ({ app }) => {
  const [done, age] = [app.getById("done"), app.getById("age")];
  await expect(done).toBeHidden();
  await expect(done).not.toBeVisible();
  await app.getById("start").click();
  await expect(age).toContainText("2");
  await expect(age).toHaveText(/^2\d$/);
  await expect(app.getByText("Waiting")).toBeHidden();
  await expect(done).toBeVisible();
  expect(Number(await age.text())).toBeLessThan(34);
  await expect(done).toHaveCount(1);
  await expect(age).not.toHaveText(/^3\d$/);
  expect(await age.text()).toBe("40");
  await expect(expect(age).toHaveText("50", { timeout: 100 })).rejects.toThrow('Received: "46"');
});

test("matchers compare as Playwright's do, and say what they found", async ({ app }) => {
  const [rows, echo, absent] = [app.getByText(/^Row [0-2]$/), app.getById("echo"), app.getByText("Nothing")];
  await expect(echo).toHaveText(" note: ", { ignoreCase: true });
  await expect(echo).not.toHaveText("Note");
  await expect(rows).toHaveText(["Row 0", /1/, "Row  2"]);
  await expect(rows).not.toHaveText(["Row 0", "Row 1"]);
  await expect(rows).toContainText(["0", "2"]);
  await expect(rows).not.toContainText(["2", "0"]);
  await expect(app.getById("row")).toHaveCount(40);
  await expect(app.getById("row").nth(-1)).toBeVisible();
  await expect(app.getById("flat")).toBeVisible({ visible: false });

  await expect(expect(absent, "the greeting").toBeVisible(QUICK)).rejects.toThrow(
    /the greeting[^]*toBeVisible\(\) failed\n\nElement: {2}the text "Nothing"\nExpected: visible\nReceived: no such element\nTimeout: {2}50ms[^]* {2}Row 0/,
  );
  await expect(expect(absent).not.toHaveText("a", QUICK)).rejects.toThrow("Received: no such element");
  await expect(expect(rows).not.toHaveCount(3, QUICK)).rejects.toThrow("Expected: not 3\nReceived: 3");
  await expect(expect(rows).toBeHidden()).rejects.toThrow(
    "3 elements have the text /^Row [0-2]$/; choose one",
  );
  await expect(expect(app.getById("flat")).toBeVisible(QUICK)).rejects.toThrow("hidden, 40 × 0 at (500, 10)");
  await expect(expect.configure(QUICK)(echo).toBeHidden()).rejects.toThrow("Timeout:  50ms");
  // @ts-expect-error A number is no text.
  expect(() => expect(echo).toHaveText(3)).toThrow("must be a string or a regular expression");
});

test("the rest of Playwright's expect is as it was", async ({ app }) => {
  const start = app.page.getByText("Start");
  await expect(start).toBeVisible();
  await expect.soft(start).toHaveText("Start");
  await expect(start).toHaveCount(1);
  await expect(expect(start).toBeHidden(QUICK)).rejects.toThrow("Locator:  getByText('Start')");
  await expect(app.page).toHaveURL("/");
  await expect.poll(() => app.texts()).toEqual(expect.arrayContaining([expect.stringMatching(/^Row/)]));

  const own = expect.extend({
    toBeEven: (value: number) => ({ pass: value % 2 === 0, message: () => "odd" }),
  });
  own(3).not.toBeEven();
  await own(app.getById("label")).toHaveText("Start");
  await own(start).toHaveText("Start");
});

test("a soft failure lets the test go on", async ({ app }) => {
  await expect.soft(app.getById("label")).toHaveText("Stop", QUICK);
  test.fail(test.info().errors[0]!.message!.includes('Received: "Start"'));
});
