import { expect, test } from "nx-pax/test";

test("a picture does not depend on which frames the browser happened to paint", async ({ app }) => {
  const asTheyStood = [];
  for (const painted of [6, 25]) {
    await app.open();
    await app.getById("start").click();
    // As on a busy machine, the browser paints none of these frames.
    await app.page.addStyleTag({ content: "html.held { opacity: 0 }" });
    await app.page.evaluate(() => document.documentElement.classList.add("held"));
    await app.step(painted);
    await app.page.evaluate(() => document.documentElement.classList.remove("held"));
    await app.page.screenshot();
    await app.step(45 - painted);
    asTheyStood.push(await app.page.screenshot());
    await app.expectScreenshot("moved");
  }
  expect(asTheyStood[0]!.equals(asTheyStood[1]!)).toBe(false);

  await app.getByText("Row 1").click();
  await expect(app.expectScreenshot("moved")).rejects.toThrow(/pixels .* are different/);
});

test("taking a picture leaves the focus, the scrollers and the clock as they were", async ({ app }) => {
  await app.getById("start").click();
  await app.getById("note").type("a");
  const state = async () => [await app.getById("note").box(), await app.getById("age").text()];
  const before = await state();
  await app.expectScreenshot("typed");
  expect(await state()).toEqual(before);
  await app.press("b");
  await expect(app.getById("echo")).toHaveText("Note: ab");
});
