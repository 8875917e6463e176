import { beforeAll, expect, test } from "@jest/globals";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";
import { scratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT_MS, useBrowser } from "./support.ts";

const browser = useBrowser();
let site: string;

beforeAll(async () => {
  site = await build(scratchProject({}, { base: join(repository, "examples/app") }).directory);
}, BUILD_TIMEOUT_MS);

test("the example packs and adds gear, and asks nothing of any other site", async () => {
  const { page, errors, blocked } = await browser.app(await browser.serve(site));
  await page.getByText("3 of 5 packed").waitFor();
  await page.getByText("Head torch").click({ force: true });
  await page.getByText("4 of 5 packed").waitFor();

  const box = page.getByPlaceholder("Anything else?");
  await box.fill("Binoculars");
  await page.getByRole("button", { name: "Add" }).click();
  await page.getByText("4 of 6 packed").waitFor();
  await box.fill("Sun hat");
  await box.press("Enter");
  await page.getByText("4 of 7 packed").waitFor();

  expect(await page.getByText(/Binoculars|Sun hat/).count()).toBe(2);
  expect(await box.inputValue()).toBe("");
  expect(await page.title()).toBe("Daypack");
  expect({ errors, blocked }).toEqual({ errors: [], blocked: [] });
});
