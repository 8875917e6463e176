// Patches to apps that were not written for these tests.
import { afterEach, expect, jest, test } from "@jest/globals";
import { fileURLToPath } from "node:url";
import { unpackExample } from "../../conformance/corpus/index.ts";
import { clickOn, eventually, markLoad, shows, startDev, swapping, type DevProcess } from "../dev/support.ts";
import type { AppPage } from "../support/browser.ts";
import { scratchFolder, scratchProject, type ScratchProject } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS, useBrowser } from "../web/support.ts";
import { changesBetween, EDITS, FIRST, lab, textsAfter, type Edit } from "./lab.ts";
import { countUp, saveRust } from "./support.ts";

jest.setTimeout(BUILD_TIMEOUT_MS);
const browser = useBrowser();
let server: DevProcess;
afterEach(() => server.close());

const example = (name: string) => scratchProject({}, { base: unpackExample(name, scratchFolder()), name });

const workspace = fileURLToPath(new URL("../released/fixtures/workspace", import.meta.url));
const acme = () => scratchProject({}, { base: workspace, name: "acme" });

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
  const { app, edit, patch } = await serve(acme(), "apps/tracker");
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

/** Each gives the app some state, and says what then shows. */
const HOSTS: Record<string, [() => ScratchProject, folder: string, use: (app: AppPage) => Promise<string>]> =
  {
    increment: [
      () => example("increment"),
      ".",
      ({ page }) => page.mouse.click(512, 384).then(() => "1clicks"),
    ],
    calculator: [
      () => example("calculator"),
      ".",
      async ({ page }) => {
        await page.mouse.click(1000, 5);
        for (const key of ["Tab", "Escape", ..."12+30"]) await page.keyboard.press(key);
        return "12+30";
      },
    ],
    tracker: [
      acme,
      "apps/tracker",
      ({ page }) =>
        page
          .getByPlaceholder("Filter")
          .fill("typed")
          .then(() => "typed"),
    ],
  };

// The lab has something for each kind of patch, so it is made a library and mounted in each app.
test.each(Object.entries(HOSTS))(
  "%s keeps its state through each kind of patch",
  async (_, [make, folder, use]) => {
    const [project, library] = [make(), lab()];
    const asLibrary = (text: string) => text.replace(/^pax_kit::runnable!.*/m, "").replace(/\bApp\b/g, "Lab");
    library.write({ "src/lib.rs": asLibrary, "src/lib.pax": asLibrary });
    project.write({
      [`${folder}/Cargo.toml`]: swapping(
        "[dependencies]\n",
        `[dependencies]\nlab = { path = "${library.directory}" }\n`,
      ),
      [`${folder}/src/lib.rs`]: (text) => `${text}\npub use lab::Lab;\n`,
      [`${folder}/src/lib.pax`]: (text) => `<Lab/>\n${text}`,
    });
    const { app } = await serve(project, folder);
    const state = await use(app);
    await holds(app, state);
    const isSameLoad = await markLoad(app.page);

    let version = FIRST;
    const kinds = (Object.keys(EDITS) as Edit[]).filter((kind) => EDITS[kind] === "patch");
    for (const [done, kind] of kinds.entries()) {
      const changes = Object.entries(changesBetween(version, (version = { ...version, [kind]: 1 })));
      const files = Object.fromEntries(changes.map(([path, text]) => [path, asLibrary(text as string)]));
      expect([kind, await saveRust(server, library, files)]).toEqual([
        kind,
        expect.stringMatching(/^Patched .*s$/),
      ]);
      await countUp(app, "count");
      const expected = expect.arrayContaining(textsAfter(version, done + 1));
      await eventually(async () => expect(await app.texts()).toEqual(expected), 20_000);
      await holds(app, state);
    }
    expect(await isSameLoad()).toBe(true);
  },
);
