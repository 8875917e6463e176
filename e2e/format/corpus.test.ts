// The formatter on every template of Pax's examples and pax-std, and on generated ones, beside Pax's own.
import { loadProject } from "@paxc/build";
import { format } from "@paxc/compiler";
import { toEngineJson } from "@paxc/pax";
import { inlinedTemplates } from "@paxc/rust";
import { parse } from "@paxc/syntax";
import { afterAll, beforeAll, describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { lowerSubject } from "../../packages/analysis/test/template-subject.ts";
import { templates } from "../../packages/syntax/test/templates.ts";
import { unpackCase } from "../cases/index.ts";
import { examples } from "../../conformance/corpus/index.ts";
import { paxLayouts } from "../../conformance/oracle/index.ts";
import { listFiles } from "../support/files.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";

const formatted = (text: string) => format({ path: "subject.pax", text });
const parses = (text: string) => parse(text).diagnostics.length === 0;

function templatesIn([path, text]: [string, string]): string[] {
  if (path.endsWith(".rs"))
    return [...inlinedTemplates(text)].map(({ start, end }) => text.slice(start, end));
  return path.endsWith(".pax") ? [text] : [];
}

/** What the engine is given, comments included, apart from where each thing stood. */
function manifestOf(text: string): unknown {
  const { template, settings, timelines } = lowerSubject(text);
  return JSON.parse(toEngineJson({ template, settings, timelines }), (key, value) => {
    if (/location$|^source_map_id$/.test(key)) return undefined;
    return typeof value === "string" && /comment/i.test(key) ? value.trim() : value;
  });
}

const commentsOf = (text: string) =>
  (text.replace(/"(?:[^"\\\n]|\\.)*"/g, "").match(/\/\/.*|\/\*[^]*?\*\//g) ?? [])
    .map((it) => it.replace(/\s+/g, " ").trim())
    .sort();

const samples = {
  real: examples().flatMap(({ sources }) => Object.entries(sources).flatMap(templatesIn)),
  generated: fc.sample(templates, { seed: 9, numRuns: 600 }).filter(parses),
};

beforeAll(async () => {
  const { graph, sources } = await loadProject(unpackCase({ name: "base", files: {} }, scratchFolder()));
  const { entry } = Object.values(graph.crates).find(({ packageName }) => packageName === "pax-std")!;
  const folder = dirname(sources.realPath(entry));
  const own = listFiles(folder).flatMap((path) =>
    templatesIn([path, readFileSync(join(folder, path), "utf8")]),
  );
  expect(own.length).toBeGreaterThan(10);
  samples.real.push(...own);
});
afterAll(removeScratch);

describe.each(["real", "generated"] as const)("%s templates", (kind) => {
  test("are formatted once and for all, with their comments and their manifest", () => {
    expect(samples[kind].length).toBeGreaterThan(150);
    for (const before of samples[kind]) {
      const { text, diagnostics } = formatted(before);
      expect({ before, diagnostics }).toEqual({ before, diagnostics: [] });
      expect(formatted(text).text).toBe(text);
      expect(commentsOf(text)).toEqual(commentsOf(before));
      expect({ before, manifest: manifestOf(text) }).toEqual({ before, manifest: manifestOf(before) });
    }
  });
});

test("at least 95% of the files that Pax's formatter has formatted are left unchanged", () => {
  const theirs = paxLayouts(samples.real).flatMap((it) => ("accepts" in it ? `${it.accepts}\n` : []));
  const unchanged = theirs.filter((text) => parses(text) && formatted(text).text === text);
  if (process.env["FIGURES"]) console.log(`${unchanged.length} of ${theirs.length} are unchanged`);
  expect(theirs.length).toBeGreaterThan(150);
  expect(unchanged.length / theirs.length).toBeGreaterThanOrEqual(0.95);
});
