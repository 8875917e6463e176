// These run in order, in one checkout.
import { afterAll, beforeAll, describe, expect, jest, test } from "@jest/globals";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { SLOW } from "../nx/support/monorepo.ts";
import { append, replace } from "../nx/support/team.ts";
import { removeScratch } from "../support/projects.ts";
import { COMMIT, lockCrates, startCheckout } from "./checkout.ts";
import { canMakeRoots, CleanRoot } from "./clean-root.ts";
import { runGitlabJob } from "./jobs.ts";

jest.setTimeout(2 * SLOW);
afterAll(removeScratch);

const CHECKOUT = "/builds/acme";
const NO_COMMIT = "0".repeat(40);
const [ON_MONEY, ON_UI] = [
  ["money", "shop", "ui"],
  ["shop", "ui"],
];

(canMakeRoots ? describe : describe.skip)("GitLab's job, in a root that has only Node and git", () => {
  let root: CleanRoot;
  function edit(file: string, change: ((text: string) => string) | null): void {
    const path = root.path(CHECKOUT, file);
    if (change) writeFileSync(path, change(readFileSync(path, "utf8")));
    else rmSync(path, { recursive: true });
  }

  beforeAll(async () => {
    root = await CleanRoot.create();
    await startCheckout(root, CHECKOUT);
    const generators = [
      "pax-app shop",
      "pax-app solo",
      "pax-lib ui --app shop",
      "pax-crate money --app ui",
    ].map((it) => `${it} --skipLockfile`);
    await root.ok(
      [
        "npm install",
        ...[...generators, "nx-pax:ci-workflow --ci gitlab"].map((it) => `npx nx generate ${it}`),
      ].join("\n"),
      CHECKOUT,
    );
    edit("apps/shop/src/lib.pax", (text) => `<UiCard width=200px height=56px title="Shared"/>\n${text}`);
    lockCrates(root, CHECKOUT);
    await root.ok(`${COMMIT} && git clean -fdxq`, CHECKOUT);
    await root.restoreStore(`${CHECKOUT}/.ci-cache/paxc`);
    expect((await root.attempt("command -v cc cargo rustup curl chromium", "/")).all).toBe("");
  });

  test("fails for want of screenshots alone, and passes once those that it offers are committed", async () => {
    const first = await runGitlabJob(root, CHECKOUT, NO_COMMIT);
    expect(first.log).toContain("is not committed");
    expect(first.failed.toSorted()).toEqual(["shop:test", "solo:test"]);
    await root.ok(
      `for app in apps/*; do cp -r $app/.pax/test/screenshots $app/tests/; done && ${COMMIT}`,
      CHECKOUT,
    );
    expect(await runGitlabJob(root, CHECKOUT, NO_COMMIT)).toMatchObject({
      passed: true,
      projects: ["money", "shop", "solo", "ui"],
    });
  });

  test.each([
    ["a plain crate's test", "libs/money/src/lib.rs", replace("name.trim()", "name"), "money:test", ON_MONEY],
    [
      "a doc test",
      "libs/money/src/lib.rs",
      replace('greeting("Ada")', 'greeting("Eve")'),
      "money:test",
      ON_MONEY,
    ],
    [
      "a type error that nothing calls",
      "libs/ui/src/lib.rs",
      append('pub fn f() -> u32 { "x" }'),
      "ui:lint",
      ON_UI,
    ],
    [
      "one of clippy's errors",
      "apps/solo/src/lib.rs",
      append("pub fn f(n: u8) -> bool { n == n }"),
      "solo:lint",
      ["solo"],
    ],
    ["a misspelt tag", "apps/solo/src/lib.pax", replace("<Button", "<Buton"), "solo:check", ["solo"]],
    [
      "a component that no root uses",
      "apps/solo/src/lib.rs",
      append("#[pax] #[inlined(<Txet/>)] pub struct Draft {}"),
      "solo:check",
      ["solo"],
    ],
    [
      "a library's misspelt property",
      "libs/ui/src/ui_card.pax",
      replace("corner_radius", "corner_radios"),
      "ui:check",
      ON_UI,
    ],
    ["a handler that a UI test drives", "apps/solo/src/lib.rs", replace("+ 1", "+ 2"), "solo:test", ["solo"]],
    ["a deleted screenshot", "apps/solo/tests/screenshots", null, "solo:test", ["solo"]],
    [
      "a colour in a shared component",
      "libs/ui/src/ui_card.pax",
      replace("rgb(226,", "rgb(26,"),
      "shop:test",
      ON_UI,
    ],
  ])("is turned red by %s, and runs only what that affects", async (_, file, change, task, projects) => {
    edit(file, change);
    await root.ok(COMMIT, CHECKOUT);
    const result = await runGitlabJob(root, CHECKOUT, "HEAD~1");
    await root.ok("git reset -q --hard HEAD~1", CHECKOUT);
    expect(result).toMatchObject({ passed: false, failed: expect.arrayContaining([task]) });
    expect(projects).toEqual(expect.arrayContaining([...result.projects]));
  });
});
