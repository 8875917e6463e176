import type { LiveApp, WrittenApp } from "@paxc/platform-web";
import { keyOf } from "@paxc/system";
import type { Effect } from "./effect.ts";
import { withClient } from "./inject.ts";
import type { Swap, Version } from "./messages.ts";
import type { Pages } from "./pages.ts";
import { verdictOn } from "./patch-offer.ts";
import { basePathOf, type Site } from "./respond.ts";
import { swapBetween } from "./swap-between.ts";

/** A page that is further behind has been told to load again. */
const APPS_KEPT = 3;

/** The last good build, and the way from it to the next. */
export class LiveSite {
  readonly #pages: Pages;
  readonly #canSwap: boolean;
  /** By program, the latest last. */
  readonly #recent = new Map<string, LiveApp>();
  #good: { readonly app: LiveApp; readonly version: Version } | undefined;
  #site: Site | undefined;
  #writing: Promise<void> | undefined;
  #written: (() => void) | undefined;
  #offered: Effect = { verb: "Reloaded" };

  constructor(pages: Pages, canSwap: boolean) {
    this.#pages = pages;
    this.#canSwap = canSwap;
  }

  /** The last good build. */
  get app(): LiveApp | undefined {
    return this.#good?.app;
  }

  /** The build that a page runs, by the `program` that the page names. */
  appOf(program: string | undefined): LiveApp | undefined {
    if (program === undefined) return undefined;
    return (
      this.#recent.get(program) ?? (program === this.#good?.version.program ? this.#good.app : undefined)
    );
  }

  /** Waits while the site is being written, so that a refresh never shows less than a swap has. */
  async current(): Promise<Site | undefined> {
    await this.#writing;
    return this.#site;
  }

  /** Its files are gone. The open pages go on as they are. */
  lose(): void {
    this.#site = undefined;
    this.#pages.update({ version: undefined });
  }

  /** Pages get the new templates and code at once, ahead of the disk. {@link settle} must follow. */
  async offer(app: LiveApp): Promise<void> {
    this.settle();
    this.#writing = new Promise((resolve) => (this.#written = resolve));
    const program = keyOfApp(app);
    this.#recent.delete(program);
    this.#recent.set(program, app);
    for (const key of [...this.#recent.keys()].slice(0, -APPS_KEPT)) this.#recent.delete(key);
    const old = this.#good?.app;
    if (!old || !this.#canSwap) this.#offered = { verb: "Reloaded" };
    else this.#offered = old.wasmKey === app.wasmKey ? this.#swap(old, app) : await this.#patch(old, app);
  }

  /** Tells the pages of the site that has been written, and says what that did to them. */
  conclude({ app, folder, staticKey }: WrittenApp): Effect | undefined {
    const last = this.#good?.version;
    const version = { site: keyOf(app.patchable?.family ?? app.wasmKey, staticKey), program: keyOfApp(app) };
    const decorate = (page: string) => withClient(page, version);
    this.#good = { app, version };
    this.#site = { folder, basePath: basePathOf(folder), version, decorate };
    this.#pages.update({ version });
    this.settle();
    if (last?.site !== version.site) return { verb: "Reloaded", reason: this.#offered.reason };
    return last.program === version.program ? undefined : this.#offered;
  }

  settle(): void {
    this.#written?.();
  }

  #swap(old: LiveApp, app: LiveApp): Effect {
    if (old.programKey === app.programKey || !this.#pages.areOpen) return { verb: "Updated" };
    const roots = swapsBetween(old, app);
    this.#pages.tell({ kind: "swap", from: keyOfApp(old), to: keyOfApp(app), roots });
    return { verb: Object.keys(roots).length > 0 ? "Updated" : "Reloaded" };
  }

  async #patch(old: LiveApp, app: LiveApp): Promise<Effect> {
    const [from, to] = [old.patchable, app.patchable];
    if (!from || from.family !== to?.family) return { verb: "Reloaded", reason: app.obstacle };
    const patch = to.lineage.patch(from.generation, to.generation);
    if (typeof patch === "string") return { verb: "Reloaded", reason: patch };
    const offer = {
      from: keyOfApp(old),
      to: keyOfApp(app),
      module: Buffer.from(patch.module).toString("base64"),
    };
    const remounted = new Set<string>();
    const reason = await this.#pages.offer(offer, (calls) => verdictOn(patch, old, app, calls, remounted));
    return reason === undefined
      ? { verb: "Patched", remounted: [...remounted] }
      : { verb: "Reloaded", reason };
  }
}

function keyOfApp({ wasmKey, programKey }: LiveApp): string {
  return keyOf(wasmKey, programKey);
}

function swapsBetween(old: LiveApp, app: LiveApp): Swap["roots"] {
  return Object.fromEntries(
    app.roots.flatMap(({ name, manifest }) => {
      const before = old.roots.find((root) => root.name === name)?.manifest;
      const swap = before && swapBetween(before, manifest);
      return swap ? [[name, swap]] : [];
    }),
  );
}
