import { fileURLToPath } from "node:url";
import type { FrameLocator, Page } from "playwright-core";
import { type Files, scratchProject, type ScratchProject } from "../support/projects.ts";

const fixture = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export function zoo(files: Files = {}): ScratchProject {
  return scratchProject(files, { base: fixture("zoo"), name: "zoo" });
}

export function releasedWorkspace(): ScratchProject {
  return scratchProject({}, { base: fixture("../released/fixtures/workspace"), name: "acme" });
}

/** A gallery's page, as its user meets it. */
export class Gallery {
  readonly page: Page;
  readonly frame: FrameLocator;

  constructor(page: Page) {
    this.page = page;
    this.frame = page.frameLocator('iframe[title="Preview"]');
    page.setDefaultTimeout(90_000);
  }

  async names(): Promise<string[]> {
    const links = this.page.getByRole("navigation", { name: "Previews" }).getByRole("link");
    await links.first().waitFor();
    const addresses = await links.evaluateAll((all: HTMLAnchorElement[]) => all.map(({ href }) => href));
    return addresses.map((address) => new URL(address).searchParams.get("show")!);
  }

  async open(name: string): Promise<void> {
    await this.page
      .getByRole("navigation", { name: "Previews" })
      .getByRole("link", { name, exact: true })
      .click();
  }

  control(name: string) {
    return this.page.getByRole("region", { name: "Controls" }).getByLabel(name, { exact: true });
  }

  async shows(text: string): Promise<void> {
    await this.frame.getByText(text, { exact: true }).first().waitFor({ state: "attached" });
  }

  /** Pax finds the element under the pointer itself, whatever the DOM has there. */
  async click(text: string): Promise<void> {
    await this.shows(text);
    const { x, y, height } = (await this.frame.getByText(text, { exact: true }).first().boundingBox())!;
    await this.page.mouse.click(x + 5, y + height / 2);
  }

  async logs(text: string): Promise<void> {
    await this.page.getByRole("log", { name: "Events" }).getByText(text).first().waitFor();
  }

  async alerts(text: string | RegExp): Promise<void> {
    await this.page.getByRole("alert").filter({ hasText: text }).first().waitFor();
  }

  picture(): Promise<Buffer> {
    return this.page.locator('iframe[title="Preview"]').screenshot();
  }
}
