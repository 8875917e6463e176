// An app that was not written for these tests, in a Cargo workspace.
import { expect, jest, test } from "@jest/globals";
import { fileURLToPath } from "node:url";
import { clickOn, eventually, startDev, swapping } from "../dev/support.ts";
import { scratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { lineOf } from "./clinic.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();
const PATIENCE_MS = 20_000;

test.each([[[]], [["--no-patch"]]])(
  "tracker's panic in a library and its failed expression have places, with %j",
  async (flags) => {
    const base = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
    const [domain, template] = ["libs/domain/src/lib.rs", "apps/tracker/src/lib.pax"];
    const files = {
      [domain]: swapping(
        "title: title.trim().into()",
        "title: title.split(' ').collect::<Vec<_>>()[9].into()",
      ),
      [template]: (text: string) => `\n<Text height=1px text={self.visible[99].title}/>\n${text}`,
    };
    const project = scratchProject(files, { base, name: "acme" });
    const server = browser.keep(startDev(project.path("apps/tracker"), ["--port=0", ...flags]));
    const { page } = await browser.app(await server.url, { hideGpu: true });
    const says = (text: RegExp) => eventually(() => expect(server.log()).toMatch(text), PATIENCE_MS);
    await says(/\[expression-failed\].*\n *--> src\/lib\.pax:2:/);

    await clickOn(page, "New issue");
    await page.getByPlaceholder("Title").fill("First");
    await clickOn(page, "Save");
    const line = lineOf(project, domain, "[9]");
    await says(
      new RegExp(
        `at domain::.* \\(\\.\\./\\.\\./${domain}:${line}:\\d+\\)\n(?:.*\n)*  at tracker::.* \\(src/lib\\.rs:\\d+`,
      ),
    );
  },
);
