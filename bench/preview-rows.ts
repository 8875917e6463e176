// `paxc preview`: from a saved preview to pixels, beside `paxc run`; and how long a gallery takes to open.
import { setTimeout as sleep } from "node:timers/promises";
import type { Frame, Page } from "playwright-core";
import { type Browser, launchBrowser, openPage } from "../e2e/support/browser.ts";
import { paxcRun } from "../e2e/support/paxc.ts";
import { scratchProject, type ScratchProject } from "../e2e/support/projects.ts";
import { type Sample, spreadOf } from "./measure.ts";
import { now, PAUSE_MS, whenDrawn } from "./when-drawn.ts";

export const GALLERY_SIZES = [30, 300] as const;

export interface GalleryResults {
  readonly components: number;
  readonly template: Sample;
  readonly preview: Sample;
  readonly open: Sample;
}

const EDITS_PER_RUN = 8;
const WARM_UPS = 3;
const PATIENCE_MS = 120_000;
const VIEW = { hideGpu: true, viewport: { width: 1280, height: 800 } };

const scene = (text: string) =>
  `<Text width=200px height=24px text="${text}"/>\n<Part0 y=30px width=200px height=60px/>\n`;

/** An app whose root and whose preview `scene` are the same template. Each other component has a preview too. */
function catalogue(count: number): ScratchProject {
  const numbers = Array.from({ length: count }, (_, at) => at);
  const parts = numbers.flatMap((at) => [
    [
      `src/part_${at}.rs`,
      `use pax_kit::*;\n\n/// Part number ${at}.\n#[pax]\n#[file("part_${at}.pax")]\npub struct Part${at} {
    pub label: Property<String>,\n    pub count: Property<u32>,\n    pub is_on: Property<bool>,\n}\n
impl Part${at} {\n    pub fn press(&mut self, ctx: &NodeContext, _: Event<Click>) {
        self.count.set(self.count.get() + ${at + 1});\n        let _ = ctx.dispatch_event("pressed");\n    }\n}\n`,
    ],
    [
      `src/part_${at}.pax`,
      `<Text width=100% height=50% text={self.label + ": " + self.count} @click=self.press/>
if self.is_on {\n    <Ellipse x=100% width=12px height=12px fill=GREEN/>\n}\n<Rectangle corner_radius=8 fill=rgb(${at % 256}, 222, 252)/>\n`,
    ],
    [`previews/part_${at}.pax`, `<Part${at} width=200px height=60px label="Sample" is_on=true/>\n`],
  ]);
  const modules = numbers.map((at) => `pub mod part_${at};\npub use part_${at}::Part${at};\n`).join("");
  return scratchProject({
    ...Object.fromEntries(parts),
    "src/lib.rs": `use pax_kit::*;\n${modules}\n#[pax]\n#[file("lib.pax")]\npub struct App {}\n\nrunnable! { root: crate::App }\n`,
    "src/lib.pax": scene("Value 0."),
    "previews/scene.pax": scene("Value 0."),
  });
}

/** Opens a gallery in a browser that has cached nothing, and waits until its frame has drawn. */
async function openGallery(
  browser: Browser,
  url: string,
): Promise<{ page: Page; frame: Frame; seconds: number }> {
  const page = await browser.newPage({ viewport: VIEW.viewport });
  await page.addInitScript("delete Navigator.prototype.gpu");
  const loaded = page.waitForEvent("framenavigated", (frame) => frame.url().includes("/frame/"));
  const start = now();
  await page.goto(url, { waitUntil: "commit" });
  const frame = await loaded;
  const end = await frame.evaluate(whenDrawn, ["Value 0.", PATIENCE_MS] as const);
  return { page, frame, seconds: (end - start) / 1000 };
}

async function timeSaves(
  frame: Frame,
  project: ScratchProject,
  file: string,
  edits: number,
): Promise<Sample> {
  const times: number[] = [];
  for (let at = 1; at <= WARM_UPS + edits; at++) {
    const end = frame.evaluate(whenDrawn, [`Value ${at}.`, PATIENCE_MS] as const);
    await sleep(PAUSE_MS);
    const start = now();
    project.write({ [file]: scene(`Value ${at}.`) });
    times.push(((await end) - start) / 1000);
  }
  return spreadOf(times.slice(WARM_UPS));
}

async function serving<T>(
  command: string,
  { directory }: ScratchProject,
  work: (browser: Browser, url: string) => Promise<T>,
): Promise<T> {
  const server = await paxcRun([directory], {}, command);
  const browser = await launchBrowser();
  try {
    return await work(browser, server.url);
  } finally {
    await Promise.all([browser.close(), server.stop()]);
  }
}

export async function galleryResults(components: number, runs: number): Promise<GalleryResults> {
  const project = catalogue(components);
  const edits = runs * EDITS_PER_RUN;
  const template = await serving("run", project, async (browser, url) => {
    const { page } = await openPage(browser, url, VIEW);
    await page.evaluate(whenDrawn, ["Value 0.", PATIENCE_MS] as const);
    return timeSaves(page.mainFrame(), project, "src/lib.pax", edits);
  });
  return serving("preview", project, async (browser, url) => {
    const opens: number[] = [];
    for (let run = 0; ; run++) {
      const { page, frame, seconds } = await openGallery(browser, `${url}?show=scene`);
      if (run > 0) opens.push(seconds);
      if (run === runs) {
        const preview = await timeSaves(frame, project, "previews/scene.pax", edits);
        return { components, template, preview, open: { wall: spreadOf(opens).wall } };
      }
      await page.context().close();
    }
  });
}
