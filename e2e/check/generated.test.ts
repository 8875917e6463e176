import { afterAll, expect, test } from "@jest/globals";
import { paxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, lockFile } from "../web/support.ts";

afterAll(removeScratch);

test(
  "a handler that a macro might have supplied, and did not, is reported by rustc at the template's line",
  async () => {
    const { directory } = scratchProject({
      ...lockFile,
      "src/lib.pax": "<Group/>\n<Group @click=self.absent/>\n",
      "src/lib.rs": (text) => `${text}\nmacro_rules! skip { ($name:ident) => {} }\nskip!(absent);\n`,
    });
    expect((await paxc(["check", directory])).status).toBe(0);
    const { stdout, stderr } = await paxc(["build", directory, "--format", "json"]);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { code: "rustc-error", file: "src/lib.pax", line: 2, column: 20 },
    ]);
    expect(stderr).toContain("2 | <Group @click=self.absent/>");
  },
  BUILD_TIMEOUT_MS,
);
