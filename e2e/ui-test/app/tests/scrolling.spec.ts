import { expect, test } from "nx-pax/test";

test("a row below a scroller's fold is scrolled to and clicked", async ({ app }) => {
  const picked = app.getById("picked");
  await app.getByText("Row 30").click();
  expect(await picked.text()).toBe("Picked 30");
  await app.getById("row").nth(-1).click();
  expect(await picked.text()).toBe("Picked 39");
  await app.getByText("Row 1").click();
  expect(await picked.text()).toBe("Picked 1");
  await app.getById("magnified").click();
  expect(await picked.text()).toBe("Picked shape");
  // Its scroller is drawn at twice its size, and has brought it to the middle of 120 pixels from y = 240.
  const { y, height } = await app.getById("magnified").box();
  expect(height).toBeCloseTo(20);
  expect(Math.abs(y + height / 2 - 300)).toBeLessThan(2);
});

test("nested scrollers are scrolled, on both axes, and so is one that hides a textbox", async ({ app }) => {
  await app.getById("deep").click();
  expect(await app.getById("picked").text()).toBe("Picked shape");
  await app.getById("note").type("Hello");
  await expect(app.getById("echo")).toHaveText("Note: Hello");
});

test("what is in view costs no more frames, and what is on its way in is waited for", async ({ app }) => {
  const age = async () => Number(await app.getById("age").text());
  await app.getById("label").click();
  const first = await age();
  expect(first).toBeGreaterThan(0);
  await app.page.mouse.click(20, 130);
  await app.step(4);
  const second = await age();
  await app.getByText("Row 2").click();
  expect((await age()) - second).toBe(second - first);
  await app.getById("arriving").click();
  expect(await app.getById("picked").text()).toBe("Picked shape");
});

test("what is partly clipped is clicked where it shows, and what is out of reach fails", async ({ app }) => {
  const reasons = {
    "`clipped` cannot be reached: it is clipped": app.getById("clipped"),
    '"Cut off" cannot be reached: it is clipped': app.getByText("Cut off"),
    "`masked` cannot be reached: it is clipped": app.getById("masked"),
    "it is off screen, and nothing scrolls to it. It is 40 × 40 at (3000, 10).": app.getById("away"),
    "`flat` cannot be reached: it has no size": app.getById("flat"),
  };
  await Promise.all(
    Object.entries(reasons).map(([reason, it]) => expect(it.click(), reason).rejects.toThrow(reason)),
  );
  expect(await app.getById("picked").text()).toBe("Picked ");
  await app.getById("half").click();
  expect(await app.getById("picked").text()).toBe("Picked shape");
});
