import { afterEach, beforeEach, expect, jest, test } from "@jest/globals";
import { Schedule } from "../src/schedule.ts";

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** The milliseconds until a build is due, with `each` called in every one. */
async function waitOf(schedule: Schedule, each: (now: number) => void): Promise<number> {
  let isDue = false;
  void schedule.next().then(() => (isDue = true));
  let now = 0;
  for (; !isDue && now < 5000; now++) {
    each(now);
    await jest.advanceTimersByTimeAsync(1);
  }
  return now;
}

test("files that never stop changing cannot put a build off for ever", async () => {
  const schedule = new Schedule();
  expect(
    await waitOf(schedule, (now) => schedule.note({ path: `${now}.pax`, mayBeHalfSaved: true })),
  ).toBeLessThan(700);
});

test("files that no build reads neither delay an edit nor count as news", async () => {
  const schedule = new Schedule();
  const wait = await waitOf(schedule, (now) => {
    schedule.noteDoubtful();
    if (now === 0) schedule.note({ path: "lib.pax", mayBeHalfSaved: false });
  });
  expect(wait).toBeLessThan(5);
  schedule.noteDoubtful();
  expect(schedule.hasNews).toBe(false);
  expect(await waitOf(schedule, () => schedule.noteDoubtful())).toBe(1000);
});
