// What `paxc dev` and `paxc mcp` can ask of a dev server.
import { UsageError } from "@paxc/diagnostics";
import { parseKeystroke, parseSelector, reportNodes, type Detail, type NodeReport } from "@paxc/inspect";
import { setTimeout as sleep } from "node:timers/promises";
import { AppError } from "./failure.ts";
import type { NodeQuery, Picture, PictureOptions, Point } from "./messages.ts";
import { POLL_MS, type OpenPage } from "./open-pages.ts";
import { unlessClosed, type LogPage, type ServedApp } from "./served-app.ts";
import { applySource, replaceNode } from "./touch.ts";

export interface Target {
  readonly selector: string;
  /** Which of several matches, from 0. */
  readonly nth?: number | undefined;
}

interface Scroll extends Partial<Target> {
  readonly dx?: number | undefined;
  readonly dy?: number | undefined;
}

interface Spot {
  readonly x: number;
  readonly y: number;
}

interface Nodes {
  readonly node_count: number;
  readonly nodes: NodeReport[];
}

/** Of the viewport's height, so that a little of what was seen stays in view. */
const SCREENFUL = 0.8;

export const COMMANDS = {
  async tree(
    app: ServedApp,
    given: Detail & { maxDepth?: number | undefined },
  ): Promise<{ node_count: number; tree: NodeReport }> {
    const { node_count, nodes } = await findNodes(app, { kind: "tree", maxDepth: given.maxDepth }, given);
    return { node_count, tree: nodes[0]! };
  },

  async selector(app: ServedApp, given: Detail & Target): Promise<Nodes & Pick<Target, "selector">> {
    const { selector } = given;
    return {
      selector,
      ...(await findNodes(app, { kind: "selector", selector: parseSelector(selector) }, given)),
    };
  },

  async rayCast(
    app: ServedApp,
    given: Detail & Spot & { hitInvisible?: boolean | undefined },
  ): Promise<Nodes & Spot & { hit_invisible: boolean }> {
    const { x, y, hitInvisible = false } = given;
    const found = await findNodes(app, { kind: "point", point: [x, y], withInvisible: hitInvisible }, given);
    return { x, y, hit_invisible: hitInvisible, ...found };
  },

  async picture(app: ServedApp, options: PictureOptions): Promise<Picture & { captured_at_ms: number }> {
    const { driver } = await app.page();
    const captured_at_ms = Date.now();
    return { ...(await app.wait("answer", driver.picture(options))), captured_at_ms };
  },

  /** An app that has panicked still has its logs, but one that nobody has opened has none yet. */
  async logs(app: ServedApp, { since, limit }: { since: number; limit: number }): Promise<LogPage> {
    if (!app.hasPages && since === 0 && !app.project.isRelease)
      await app.page().catch((error) => (app.hasPages ? undefined : Promise.reject(error)));
    return app.project.logs(since, limit);
  },

  async click(app: ServedApp, target: Target): Promise<Spot> {
    const [page, point] = await locate(app, target);
    await perform(app, page.driver.click(point));
    return { x: point[0], y: point[1] };
  },

  async type(app: ServedApp, { text, ...target }: Target & { text: string }): Promise<Spot> {
    const spot = await COMMANDS.click(app, target);
    const { api, driver } = await app.page();
    await perform(
      app,
      api.caretToEnd().then(() => driver.type(text)),
    );
    return spot;
  },

  async press(app: ServedApp, { key }: { key: string }): Promise<object> {
    const keystroke = parseKeystroke(key);
    const { api, driver } = await app.page();
    await perform(
      app,
      api.focus().then(() => driver.press(keystroke)),
    );
    return { key };
  },

  async scroll(app: ServedApp, { selector, nth, dx, dy }: Scroll): Promise<object> {
    const [page, point] = selector === undefined ? [await app.page()] : await locate(app, { selector, nth });
    const [width, height] = await app.wait("answer", page.api.viewport());
    const by = [dx ?? 0, dy ?? (dx === undefined ? Math.round(height * SCREENFUL) : 0)] as const;
    const [x, y] = point ?? [width / 2, height / 2];
    await perform(app, page.driver.scroll([x, y], by));
    return { x, y, dx: by[0], dy: by[1] };
  },

  /** It also starts an app afresh that has panicked. */
  async open(app: ServedApp, { route }: { route: string }): Promise<object> {
    const { url } = await app.build();
    const address = new URL(`./${route.replace(/^\//, "")}`, url);
    if (!address.href.startsWith(url) || /^\w+:\/\//.test(route))
      throw new UsageError(`\`${route}\` is not a route of the app; write one such as /settings`);
    const page = await app.anyPage();
    await app.wait("answer", unlessClosed(page.api.load(address.href.slice(address.origin.length))));
    await app.wait("start", closing(page));
    await app.page();
    return { route, url: address.href };
  },

  applySource,
  replaceNode,
};

export type Commands = typeof COMMANDS;

async function findNodes(app: ServedApp, query: NodeQuery, detail: Detail): Promise<Nodes> {
  const { api } = await app.page();
  const snapshots = await app.wait("answer", api.nodes(query, Boolean(detail.properties || detail.origins)));
  return { node_count: snapshots.length, nodes: reportNodes(await app.sourceMap(), snapshots, detail) };
}

async function locate(app: ServedApp, { selector, nth }: Target): Promise<[OpenPage, Point]> {
  const parsed = parseSelector(selector);
  const page = await app.page();
  const found = await app.wait("answer", page.api.select(parsed));
  if (found.length === 0) throw new AppError(`nothing matches \`${selector}\``);
  const node = nth === undefined && found.length > 1 ? undefined : found[nth ?? 0];
  if (node === undefined) {
    const count = found.length === 1 ? "1 element matches" : `${found.length} elements match`;
    throw new AppError(`${count} \`${selector}\`; choose one with --nth, from 0 to ${found.length - 1}`);
  }
  const point = await app.wait("answer", page.api.reveal(node));
  if (!point)
    throw new AppError(`\`${selector}\` cannot be reached: it has no size, or is clipped or off the page`);
  return [page, point];
}

/** Input may load another page, or make the app panic. */
async function perform(app: ServedApp, input: Promise<void>): Promise<void> {
  await app.wait("answer", unlessClosed(input));
  await app.page();
}

async function closing(page: OpenPage): Promise<void> {
  while (page.isOpen()) await sleep(POLL_MS, undefined, { ref: false });
}
