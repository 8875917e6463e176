// Patches to apps that were not written for these tests.
import { afterEach, expect, jest, test } from "@jest/globals";
import { fileURLToPath } from "node:url";
import { unpackExample } from "../../conformance/corpus/index.ts";
import { clickOn, eventually, markLoad, shows, startDev, type DevProcess } from "../dev/support.ts";
import type { AppPage } from "../support/browser.ts";
import { scratchFolder, scratchProject, type ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { saveRust } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();
let server: DevProcess;
afterEach(() => server.close());

const example = (name: string) => scratchProject({}, { base: unpackExample(name, scratchFolder()), name });

async function serve(project: ScratchProject, folder = ".") {
  server = startDev(project.path(folder));
  const app = await browser.app(await server.url, { hideGpu: true });
  const edit = (file: string, place: RegExp | string, text: string) => {
    expect(project.read(file)).toMatch(place);
    return saveRust(server, project, { [file]: (old) => old.replace(place, text) });
  };
  async function patch(...change: Parameters<typeof edit>): Promise<void> {
    const isSameLoad = await markLoad(app.page);
    expect(await edit(...change)).toMatch(/^Patched/);
    expect(await isSameLoad()).toBe(true);
  }
  return { app, edit, patch };
}

const holds = (app: AppPage, text: string) =>
  eventually(async () => expect((await app.texts()).join("").replace(/\s/g, "")).toContain(text));

test("increment keeps its count through an edited handler and a new one", async () => {
  const project = example("increment");
  const { app, edit, patch } = await serve(project);
  const click = async (count: number | string) => {
    await app.page.mouse.click(512, 384);
    await shows(app.page, `${count} clicks`);
  };
  await click(1);
  await patch("src/lib.rs", /(clicks) \+ 1\b/, "$1 + 10");
  await click(11);

  const handler =
    "pub fn double(&mut self, _: &NodeContext, _: Event<Click>) { self.num_clicks.set(2 * self.num_clicks.get()) }";
  await patch("src/lib.rs", "impl Example {", `$&\n${handler}`);
  project.write({
    "src/lib.pax": (text) =>
      `<Text height=20px text="Rebound"/>${text.replace("self.increment", "self.double")}`,
  });
  await shows(app.page, "Rebound");
  await click(22);

  expect(await edit("src/lib.rs", "pub ticks:", "pub more: Property<u8>,\n$&")).toMatch(
    /since the layout of `Example` changed/,
  );
  await shows(app.page, "0 clicks");
});

test("calculator keeps its input, which lives in a store", async () => {
  const { app, edit, patch } = await serve(example("calculator"));
  await app.page.mouse.click(5, 5);
  for (const key of ["Tab", "Escape", ..."12+30"]) await app.page.keyboard.press(key);
  await holds(app, "12+30");

  // A handler, and then a method in another module that it leads to.
  await patch("src/lib.rs", /"=" => /, '"?" => "7",\n$&');
  await app.page.keyboard.press("?");
  await holds(app, "12+307");
  await patch("src/model.rs", /fn execute\(&mut self\) \{/, '$&\nself.action("9");');
  await app.page.keyboard.press("Enter");
  await holds(app, "3091");

  expect(await edit("src/model.rs", /fn default\(\) -> Self \{/, "$&\nstd::hint::black_box(1);")).toMatch(
    /mounted `Calculator` anew/,
  );
  await eventually(async () => expect((await app.texts()).join("")).not.toContain("3091"));
});

test("tracker keeps its issues and what was typed, through edits to a library and a computed list", async () => {
  const base = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
  const project = scratchProject({}, { base, name: "acme" });
  const { app, edit, patch } = await serve(project, "apps/tracker");
  async function draft(title: string): Promise<void> {
    await clickOn(app.page, "New issue");
    await app.page.getByPlaceholder("Title").fill(title);
  }
  await draft("First");
  await clickOn(app.page, "Save");
  await shows(app.page, "Issues: 1");

  await draft("Second");
  await patch("libs/domain/src/lib.rs", "title: title.trim().into()", "title: title.to_uppercase()");
  await clickOn(app.page, "Save");
  await shows(app.page, "SECOND");
  await shows(app.page, "First");

  await patch(
    "apps/tracker/src/lib.rs",
    "i.title.contains(&query)",
    'i.title.contains(&query) && i.title != "First"',
  );
  await shows(app.page, "Issues: 1");

  // The task that fetched the issues has ended, so its new code would never run.
  expect(await edit("apps/tracker/src/lib.rs", "/api/issues", "/api/all")).toMatch(
    /has already run, as the app started/,
  );
});
