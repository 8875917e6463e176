import { expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { DIAGNOSTICS_PAGE, diagnosticsPage } from "../../../scripts/diagnostics-page.ts";

test("docs/diagnostics.md is what `npm run docs:diagnostics` writes", async () => {
  expect(readFileSync(DIAGNOSTICS_PAGE, "utf8")).toBe(await diagnosticsPage());
});
