// Renames every name of a project in a seeded order. It must check as before after each, and draw as before at the end.
import { afterAll, beforeAll, expect, jest, test } from "@jest/globals";
import { createHash } from "node:crypto";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import type Protocol from "vscode-languageserver-protocol";
import { likenessFault } from "../../conformance/apps.ts";
import { unpackExample } from "../../conformance/corpus/index.ts";
import { record } from "../../conformance/frames.ts";
import { indexWorkspace } from "../../packages/language-server/src/names/index-workspace.ts";
import { Projects } from "../../packages/language-server/src/projects.ts";
import { loadWorkspace } from "../../packages/language-server/src/workspace/load-workspace.ts";
import { type Browser, launchBrowser } from "../support/browser.ts";
import { paxcOk } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { documentAt, releasedWorkspace, Renamer, save } from "./support.ts";

const SEED = process.env["RENAME_SEED"] ?? "1";
const LIFECYCLE = /^`(?:on_)?(?:mount|tick|pre_render|unmount)` cannot be renamed: Pax binds it/;

jest.setTimeout(30 * 60_000);
let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser.close();
  removeScratch();
});

const hashOf = (text: string) => createHash("sha1").update(`${SEED}:${text}`).digest("hex");

/** One mention of each name, which may be its declaration or any use. */
async function namesIn(root: string, app: string) {
  const { index } = indexWorkspace(await loadWorkspace(new Projects(() => undefined, []), app, ["pax"]));
  const mentions = index.mentions
    .filter(({ isDownloaded }) => !isDownloaded)
    .map((mention) => ({ mention, hash: hashOf(`${relative(root, mention.path)}:${mention.span.start}`) }))
    .sort((a, b) => a.hash.localeCompare(b.hash));
  const taken = new Set<string>();
  return mentions.flatMap(({ mention, hash }) => {
    const named = index.namedBy(mention);
    if (named?.name !== mention.text || named.declaration?.isDownloaded || taken.has(mention.keys[0]!))
      return [];
    for (const key of named.keys) taken.add(key);
    const newName = `${named.kind === "type" ? "N" : "n"}${hash.slice(0, 4 + (parseInt(hash[0]!, 16) % 8))}`;
    return { kind: named.kind, path: mention.path, offset: mention.span.start, newName };
  });
}

function offsetAfter(changes: Record<string, Protocol.TextEdit[]>, path: string, offset: number): number {
  const document = documentAt(pathToFileURL(path).href);
  return (changes[document.uri] ?? [])
    .map(({ range, newText }) => ({
      start: document.offsetAt(range.start),
      end: document.offsetAt(range.end),
      newText,
    }))
    .filter(({ start }) => start < offset)
    .reduce((moved, { start, end, newText }) => moved + newText.length - (end - start), offset);
}

async function findingsOf(apps: readonly string[]): Promise<string[]> {
  const results = await Promise.all(apps.map((app) => paxcOk(["check", app])));
  return results.flatMap(
    ({ stdout, stderr }) => (stdout + stderr).match(/^(?:warning|error)\[[\w-]+\]/gm) ?? [],
  );
}

async function pictureOf(app: string) {
  const site = join(scratchFolder(), "site");
  await paxcOk(["build", app, "--out", site]);
  return record(browser, site, { hideGpu: true, clicks: true });
}

const example = (name: string) => () => {
  const root = unpackExample(name, scratchFolder());
  return { root, apps: [root] };
};
const released = () => {
  const project = releasedWorkspace();
  return { root: project.directory, apps: [project.path("apps/tracker"), project.path("apps/status")] };
};

test.each([
  ["the released workspace", released, ["class", "event", "handler", "id", "property", "type", "variable"]],
  ["increment", example("increment"), ["handler", "property", "type"]],
  ["game-of-life", example("game-of-life"), ["handler", "property", "type", "variable"]],
  ["glow-buttons", example("glow-buttons"), ["handler", "property", "type"]],
])("%s checks and draws the same with every name changed", async (title, unpack, kinds) => {
  const { root, apps } = unpack();
  const findings = await findingsOf(apps);
  const pictures = [];
  for (const app of apps) pictures.push(await pictureOf(app));

  const names = await namesIn(root, apps[0]!);
  const [renamed, refusals] = [[] as string[], [] as string[]];
  const editor = await Renamer.start(root);
  try {
    for (const { kind, path, offset, newName } of names) {
      const changes = await editor
        .editsFor(relative(root, path), offset, newName)
        .catch(({ message }: Error) => void refusals.push(message));
      if (!changes) continue;
      for (const name of names) name.offset = offsetAfter(changes, name.path, name.offset);
      save(changes);
      renamed.push(kind);
      expect(await findingsOf(apps)).toEqual(findings);
    }
  } finally {
    await editor.client.stop();
  }
  expect(refusals.filter((message) => !LIFECYCLE.test(message))).toEqual([]);
  expect(renamed).toEqual(expect.arrayContaining(kinds));

  for (const [at, app] of apps.entries()) {
    const picture = await pictureOf(app);
    expect(picture.errors).toEqual(pictures[at]!.errors);
    expect(likenessFault(title, pictures[at]!, picture)).toBeUndefined();
  }
});
