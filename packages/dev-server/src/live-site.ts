import { planSwap } from "@paxc/hot-swap";
import type { LiveApp, LiveResult } from "@paxc/platform-web";
import { keyOf } from "@paxc/system";
import { renderDiagnostics } from "@paxc/terminal";
import { withClient } from "./inject.ts";
import type { Swap } from "./messages.ts";
import type { Pages } from "./pages.ts";
import { basePathOf, type Site } from "./respond.ts";

/** The last good build, and the way from it to the next. */
export class LiveSite {
  readonly #pages: Pages;
  readonly #directory: string;
  readonly #canSwap: boolean;
  #good: { readonly app: LiveApp; readonly site: Site } | undefined;
  #writing: Promise<void> | undefined;
  #written: (() => void) | undefined;
  #isSwapped = false;

  constructor(pages: Pages, directory: string, canSwap: boolean) {
    this.#pages = pages;
    this.#directory = directory;
    this.#canSwap = canSwap;
  }

  /** Waits while the site is being written, so that a refresh never shows less than a swap has. */
  async current(): Promise<Site | undefined> {
    await this.#writing;
    return this.#good?.site;
  }

  /** Pages get the new templates at once, ahead of the disk. {@link settle} must follow. */
  offer(app: LiveApp): void {
    this.#writing = new Promise((resolve) => (this.#written = resolve));
    const old = this.#good?.app;
    this.#isSwapped = this.#canSwap && old?.wasmKey === app.wasmKey;
    if (!old || !this.#isSwapped || old.programKey === app.programKey) return;
    const roots = this.#pages.areOpen ? swapsBetween(old, app) : {};
    this.#isSwapped = !this.#pages.areOpen || Object.keys(roots).length > 0;
    this.#pages.tell({ kind: "swap", from: old.programKey, to: app.programKey, roots });
  }

  /** Tells the pages how a build ended, and says what that did to them. */
  conclude({ app, output, staticKey, diagnostics }: LiveResult): "Updated" | "Reloaded" | undefined {
    if (!app || !output) {
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      return void this.fail(renderDiagnostics(errors, this.#directory, false));
    }
    const { version: last, errors } = this.#pages.status;
    const version = { site: keyOf(app.wasmKey, staticKey), program: app.programKey };
    const decorate = (page: string) => withClient(page, version);
    this.#good = { app, site: { folder: output, basePath: basePathOf(output), version, decorate } };
    this.#pages.update({ version, errors: [], progress: undefined });
    this.settle();
    if (last?.site !== version.site) return "Reloaded";
    if (last.program !== version.program) return this.#isSwapped ? "Updated" : "Reloaded";
    return errors.length > 0 ? "Updated" : undefined;
  }

  fail(errors: readonly string[]): void {
    this.#pages.update({ errors, progress: undefined });
    this.settle();
  }

  settle(): void {
    this.#written?.();
  }
}

function swapsBetween(old: LiveApp, app: LiveApp): Swap["roots"] {
  return Object.fromEntries(
    app.roots.flatMap(({ name, manifest, program }) => {
      const before = old.roots.find((root) => root.name === name)?.manifest;
      const patches = before && planSwap(before, manifest);
      return patches ? [[name, { patches, program: Buffer.from(program).toString("base64") }]] : [];
    }),
  );
}
