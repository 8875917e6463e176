// The tests are one session at the editor, and each starts from the files that the last has saved.
import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { join } from "node:path";
import { paxcOk, repository } from "../support/paxc.ts";
import { removeScratch } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "../web/support.ts";
import { Workbench } from "./code-server-workbench.ts";
import { APPS, twoAppsAndALibrary } from "./code-server-workspace.ts";
import { startVsCode, type VsCode } from "./code-server.ts";

const workspace = twoAppsAndALibrary();
let vsCode: VsCode | undefined;
let code: Workbench;
beforeAll(async () => {
  vsCode = await startVsCode(workspace.directory);
  code = new Workbench(vsCode.page);
});
afterAll(async () => {
  await vsCode?.stop();
  removeScratch();
});

const screenshot = (name: string) =>
  vsCode?.page.screenshot({ path: join(repository, "tmp/code-server", `${name.replace(/\W+/g, "-")}.png`) });
afterEach(() => screenshot(expect.getState().currentTestName!));

test("a mistake is underlined, and listed among the problems", async () => {
  await code.open("shop/src/shop.pax");
  await code.editor.locator(".squiggly-error, .squiggly-warning").waitFor({ state: "attached" });
  await code.run("View: Focus Problems");
  const problem = code.page.locator(".markers-panel .monaco-list-row", { hasText: "unknown-name" });
  expect(await problem.innerText()).toMatch(/`titel`[^]*did you mean `title`\?/);
});

test("a quick fix corrects it", async () => {
  await code.open("shop/src/shop.pax", 1, 21);
  await code.openQuickFixes();
  await code.page.locator(".action-widget .monaco-list-row.focused", { hasText: "title" }).waitFor();
  await screenshot("quick fix");
  await code.page.keyboard.press("Enter");
  await code.editor.locator(".squiggly-error, .squiggly-warning").waitFor({ state: "detached" });
  await code.saveAll();
  expect(workspace.read("shop/src/shop.pax")).toBe("<Badge label={self.title}/>\n");
});

test("a tag, a class and a library's asset are completed as they are typed", async () => {
  const type = (text: string) => code.page.keyboard.type(text, { delay: 50 });
  await code.open("office/src/office.pax", 2);
  await type("<NativeIm");
  await code.accept("NativeImage");
  await type(' class="wide-');
  await code.accept("wide-card");
  await type('" url="logo');
  await code.page.locator(".suggest-widget.visible", { hasText: "logo.png" }).waitFor();
  await screenshot("completion");
  await code.accept("assets/ui/logo.png");
  await type('"/>');
  await code.saveAll();
  expect(workspace.read("office/src/office.pax")).toContain(
    '\n<NativeImage class="wide-card" url="assets/ui/logo.png"/>\n',
  );
});

/** Those that name the library's property, and how. */
const usesOf = (name: string) => ({
  "ui/src/lib.rs": `pub ${name}: Property`,
  "ui/src/badge.pax": `{self.${name}}`,
  "shop/src/shop.pax": `<Badge ${name}=`,
  "shop/src/lib.rs": `badge.${name}.get()`,
  "office/src/office.pax": `<Badge ${name}=`,
  "office/src/lib.rs": `badge.${name}.get()`,
});

async function expectRenamed(name: string): Promise<void> {
  await code.shows(name);
  await code.saveAll();
  for (const [file, text] of Object.entries(usesOf(name))) expect(workspace.read(file)).toContain(text);
}

test("a rename from the library's template reaches both apps", async () => {
  await code.open("ui/src/badge.pax", 1, 20);
  await code.rename("label", "heading");
  await expectRenamed("heading");
});

test("so does a rename from its Rust, though another extension offers one there", async () => {
  await code.open("ui/src/lib.rs");
  await code.page.getByText("Rival is ready").waitFor();
  await code.open("ui/src/lib.rs", 6, 10);
  await code.rename("heading", "wording");
  await expectRenamed("wording");
});

test("a refusal gives its reason, and the other extension does not then make half of the rename", async () => {
  await code.rename("wording", "not a name");
  await code.page.locator(".notification-toast", { hasText: "not a name" }).waitFor();
  await expectRenamed("wording");
});

test("a name that no template can use is left to the other extension", async () => {
  await code.open("ui/src/lib.rs", 9, 10);
  await code.rename("helper", "assistant");
  await code.shows("pub fn assistant");
  await code.saveAll();
});

test.each(APPS)(
  "%s then builds without a warning",
  async (app) => {
    await paxcOk(["check", workspace.path(app), "--deny-warnings"]);
    await paxcOk(["build", workspace.path(app)]);
  },
  BUILD_TIMEOUT_MS,
);
