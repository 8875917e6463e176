import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { type Browser, openApp, openPage, serveFolder } from "../support/browser.ts";
import { paxcOk, repository } from "../support/paxc.ts";
import { scratchProject } from "../support/projects.ts";

export interface Icon {
  readonly name: string;
  readonly text: string;
  /** Given to the component's `color`, and to the page around the browser's drawing. */
  readonly color?: string;
}

export interface Comparison {
  readonly name: string;
  /** The share of its pixels that differ visibly from the browser's. */
  readonly difference: number;
  /** The share of its pixels that the browser paints. */
  readonly ink: number;
  readonly codes: string[];
}

const SIDE = 96;
/** Whatever spills out of an icon lands in this margin, and counts against it. */
const MARGIN = 4;
const CELL = SIDE + 2 * MARGIN;
const COLUMNS = 20;
/** Of 255, in any channel. */
const VISIBLE = 48;
const PAPER = [200, 220, 210] as const;

/** Draws the icons in one Pax app and as images in one page. Both pictures are left in tmp/svg/. */
export async function compareWithBrowser(
  browser: Browser,
  title: string,
  icons: readonly Icon[],
): Promise<Comparison[]> {
  const project = scratchProject({
    "src/lib.rs": [
      "use pax_kit::*;",
      "pax_kit::runnable! { root: crate::App }",
      '#[pax] #[file("lib.pax")] pub struct App {}',
      ...icons.map(declare),
    ].join("\n"),
    "src/lib.pax": [...icons.map(tag), `<Rectangle fill=rgb(${PAPER.join()})/>`].join("\n"),
    "src/main.rs": null,
    "page/index.html": `<body style="background: rgb(${PAPER.join()})">${icons.map(image).join("")}`,
    ...Object.fromEntries(icons.map(({ text }, at) => [`src/${at}.svg`, text])),
  });
  const cwd = project.directory;
  const built = await paxcOk(["build", "--format=json"], { cwd });
  const { diagnostics } = JSON.parse(built.stdout) as { diagnostics: { file: string; code: string }[] };

  const viewport = { width: COLUMNS * CELL, height: Math.ceil(icons.length / COLUMNS) * CELL };
  const photograph = async (name: string, folder: string, open: typeof openPage) => {
    const site = await serveFolder(project.path(folder));
    try {
      const app = await open(browser, site.url, { viewport, fixedClock: open === openApp, hideGpu: true });
      if (open === openApp) await app.step(3);
      const picture = await app.page.screenshot();
      await app.close();
      const complaints =
        open === openApp ? [...app.errors, ...app.warnings.filter((it) => /WARN/.test(it))] : [];
      if (complaints.length > 0) throw new Error(complaints.join("\n"));
      mkdirSync(join(repository, "tmp/svg"), { recursive: true });
      writeFileSync(join(repository, "tmp/svg", `${title}-${name}.png`), picture);
      return PNG.sync.read(picture);
    } finally {
      await site.close();
    }
  };
  const ours = await photograph("pax", ".pax/build/debug/web", openApp);
  const theirs = await photograph("browser", "page", openPage);

  return icons.map(({ name }, at) => ({
    name,
    difference: shareUnlike(theirs, at, (offset) => ours.data[offset]!),
    ink: shareUnlike(theirs, at, (offset) => PAPER[offset % 4]!),
    codes: diagnostics.filter(({ file }) => file.endsWith(`src/${at}.svg`)).map(({ code }) => code),
  }));
}

function corner(at: number): [left: number, top: number] {
  return [(at % COLUMNS) * CELL + MARGIN, Math.floor(at / COLUMNS) * CELL + MARGIN];
}

function declare({ color }: Icon, at: number): string {
  return `#[pax] #[svg("${at}.svg")] pub struct Icon${at} { ${color ? "pub color: Property<Color>" : ""} }`;
}

/** A drawing fills its component, so the component gets the proportions that the browser keeps by itself. */
function sizeOf(text: string): [width: number, height: number] {
  const viewBox = /viewBox="([^"]+)"/.exec(text)?.[1] ?? "";
  const [, , across = 1, down = 1] = viewBox.split(/[ ,]+/).map(Number);
  const scale = SIDE / Math.max(across, down);
  return [across * scale, down * scale];
}

function tag({ text, color }: Icon, at: number): string {
  const [width, height] = sizeOf(text);
  const [left, top] = corner(at);
  const box = { x: left + (SIDE - width) / 2, y: top + (SIDE - height) / 2, width, height };
  const settings = Object.entries(box).map(([name, pixels]) => `${name}=${pixels.toFixed(3)}px`);
  return `<Icon${at} ${settings.join(" ")} ${color ? `color=${color}` : ""}/>`;
}

function image({ text, color }: Icon, at: number): string {
  const [left, top] = corner(at);
  const data = Buffer.from(color ? text.replace("<svg", `<svg color="${color}"`) : text).toString("base64");
  const style = `position: absolute; left: ${left}px; top: ${top}px; width: ${SIDE}px; height: ${SIDE}px`;
  // A browser cuts a drawing off at its element, so that has to end where the component does.
  const [width, height] = sizeOf(text);
  const clip = `clip-path: inset(${(SIDE - height) / 2}px ${(SIDE - width) / 2}px)`;
  return `<img style="${style}; ${clip}" src="data:image/svg+xml;base64,${data}">`;
}

function shareUnlike({ data, width }: PNG, at: number, other: (offset: number) => number): number {
  const [left, top] = corner(at);
  let unlike = 0;
  for (let y = top - MARGIN; y < top + SIDE + MARGIN; y++) {
    for (let x = left - MARGIN; x < left + SIDE + MARGIN; x++) {
      const pixel = 4 * (y * width + x);
      if ([pixel, pixel + 1, pixel + 2].some((offset) => Math.abs(data[offset]! - other(offset)) > VISIBLE))
        unlike++;
    }
  }
  return unlike / SIDE ** 2;
}
