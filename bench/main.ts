import { execaSync } from "execa";
import { existsSync, readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { parallelTable } from "./nx/parallel.ts";
import { affectedTable, graphTable } from "./nx/tables.ts";
import { choose } from "../e2e/support/choose.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { removeScratch } from "../e2e/support/projects.ts";
import { wasmRustFolder } from "../e2e/support/rust.ts";
import { inspectorCost, serverMemory } from "./dev-rows.ts";
import { editorAnswers } from "./editor-rows.ts";
import { listResults } from "./list-rows.ts";
import { growth } from "./manifest-rows.ts";
import { medianOfSamples, type Sample } from "./measure.ts";
import { GALLERY_SIZES, galleryResults } from "./preview-rows.ts";
import { COLD_ROWS, LARGEST, SMALLEST, WARM_ROWS } from "./rows.ts";
import { stress } from "./stress-rows.ts";
import {
  baselineTable,
  cell,
  type Comparison,
  comparisonTable,
  editorTable,
  galleryTable,
  growthTable,
  inspectorTable,
  listGrowthTable,
  memoryTable,
  type Result,
  stressTable,
} from "./table.ts";
import { baselineTool, LISTS, ours, peer, stock, SWARM, type Tool } from "./tools.ts";

/** These have tables of their own. */
const OWN_ROWS = [
  "list-growth",
  "growth",
  "stress",
  "editor",
  "dev-memory",
  "inspector",
  "preview",
  "nx-graph",
  "nx-affected",
  "nx-parallel",
];
const PROJECTS = [SMALLEST, LARGEST, SWARM, ...LISTS];

const USAGE = `npm run bench -- [OPTION]…        rows: ${[...Object.keys(WARM_ROWS), ...OWN_ROWS].join(", ")}
npm run bench:cold -- [OPTION]…   rows: ${Object.keys(COLD_ROWS).join(", ")}

  --row A,B       Only these rows. "first" empties pax-cli's target folder, and leaves it warm.
                  "list" stands for the five rows of a list of 1,000, which share a session.
  --project NAME  Only some of ${PROJECTS.join(", ")}.
  --tool NAME     Only paxc, or only pax-cli. The other's figures are its last, with their date.
  --runs N        The median of N runs: by default 5, or 1 for the cold rows and "stress".
  --baseline DIR  In place of pax-cli, the paxc of another bundled checkout. The two take each run in turn.
                  The rows with tables of their own (${OWN_ROWS.join(", ")}) measure only this
                  checkout, and run only if --row names them.
  --baseline-cache DIR  That paxc's cache. It is never emptied.
  --stock         As --baseline, but with this checkout's paxc and \`--engine stock\`.`;

const list = { type: "string", multiple: true } as const;
const text = { type: "string" } as const;
const flag = { type: "boolean" } as const;
const { values } = parseArgs({
  options: {
    cold: flag,
    help: flag,
    row: list,
    project: list,
    tool: list,
    runs: text,
    stock: flag,
    baseline: text,
    "baseline-cache": text,
  },
});
const runs = Number(values.runs ?? (values.cold ? 1 : 5));
if (values.help || !Number.isInteger(runs) || runs < 1 || (values.stock && values.baseline)) {
  console.log(USAGE);
  process.exit(values.help ? 0 : 2);
}
const { baseline: checkout, "baseline-cache": baselineCache } = values;
if (checkout === undefined ? baselineCache : !existsSync(join(checkout, "dist/launch.cjs"))) {
  console.error("--baseline must name a checkout in which `npm ci` has run.");
  process.exit(2);
}
const baseline =
  checkout === undefined ? (values.stock ? stock : undefined) : baselineTool(checkout, baselineCache);
const rows = values.cold ? COLD_ROWS : WARM_ROWS;
const listRows = Object.keys(rows).filter((name) => name.startsWith("list-"));
const askedRows = values.row?.flatMap((it) => it.split(",")).flatMap((it) => (it === "list" ? listRows : it));
const rowNames = choose("row", askedRows, [
  ...Object.keys(rows),
  ...(values.cold || (baseline && !values.row) ? [] : OWN_ROWS),
]);
const examples = choose("project", values.project, PROJECTS);
const toolNames = choose("tool", values.tool, [(baseline ?? peer).name, ours.name]);

/** Each result is kept as soon as it is taken, since some take a quarter of an hour. */
async function resultOf(rowName: string, example: string, tool: Tool): Promise<Result | undefined> {
  const [folder, file] = [devCache("bench", "results"), `${rowName}.${example}.${tool.name}.json`];
  if (!toolNames.includes(tool.name)) {
    return existsSync(join(folder, file)) ? JSON.parse(readFileSync(join(folder, file), "utf8")) : undefined;
  }
  process.stderr.write(`${rowName}, ${example}, ${tool.name}: `);
  const sample = await rows[rowName]!.measure(tool, example, runs);
  console.error(cell(sample));
  writeFiles(folder, {
    [file]: JSON.stringify({ ...sample, takenOn: new Date().toISOString().slice(0, 10) }),
  });
  return sample;
}

/** Run by run in turn, so that a change in the machine's speed falls on both alike. */
async function inTurn(rowName: string, example: string, tools: Tool[]): Promise<(Sample | undefined)[]> {
  const { measure, isOneSession } = rows[rowName]!;
  const samples = tools.map((): Sample[] => []);
  for (let turn = 0; turn < (isOneSession ? 1 : runs); turn++) {
    for (const [at, tool] of tools.entries()) {
      if (!toolNames.includes(tool.name)) continue;
      samples[at]!.push(await measure(tool, example, isOneSession ? runs : 1));
      console.error(`${rowName}, ${example}, ${tool.name}: ${cell(samples[at]!.at(-1))}`);
    }
  }
  return samples.map((taken) => (taken.length > 1 ? medianOfSamples(taken) : taken[0]));
}

process.on("exit", removeScratch);

const comparisons: Comparison[] = [];
for (const example of examples) {
  for (const [name, row] of Object.entries(rows)) {
    if (!rowNames.includes(name) || !(example in row.targets)) continue;
    const [theirs, own] = baseline
      ? await inTurn(name, example, [baseline, ours])
      : [await resultOf(name, example, peer), await resultOf(name, example, ours)];
    comparisons.push({ row, example, peer: theirs, ours: own });
  }
}

const order = Object.values(rows);
comparisons.sort((a, b) => order.indexOf(a.row) - order.indexOf(b.row));
if (comparisons.length > 0) console.log(`${(baseline ? baselineTable : comparisonTable)(comparisons)}\n`);
if (rowNames.includes("list-growth")) {
  const growths: Parameters<typeof listGrowthTable>[0] = [];
  for (const name of LISTS.filter((it) => examples.includes(it)))
    growths.push([
      name,
      await listResults(ours, name, 1_000, runs),
      await listResults(ours, name, 10_000, runs),
    ]);
  if (growths.length > 0) console.log(`${listGrowthTable(growths)}\n`);
}
if (rowNames.includes("growth")) {
  const growths: Parameters<typeof growthTable>[0] = [];
  for (const command of ["manifest", "check"])
    growths.push([command, LARGEST, ...(await growth(command, LARGEST, runs))]);
  console.log(`${growthTable(growths)}\n`);
}
// It has many projects, and its target is far outside the noise of one run.
if (rowNames.includes("stress")) {
  const stressRuns = values.runs ? runs : 1;
  console.log(`${stressTable(await stress(stressRuns))}\n\nRuns of each of those: ${stressRuns}.\n`);
}
if (rowNames.includes("editor")) console.log(`${editorTable(LARGEST, await editorAnswers(LARGEST))}\n`);
if (rowNames.includes("dev-memory")) {
  const [example, count] = [SMALLEST, 10_000];
  console.log(`${memoryTable(example, count, await serverMemory(example, count))}\n`);
}
// The difference is smaller than the noise of a few runs.
if (rowNames.includes("inspector"))
  console.log(`${inspectorTable(LARGEST, await inspectorCost(LARGEST, 10 * runs))}\n`);
if (rowNames.includes("preview")) {
  const results: Parameters<typeof galleryTable>[0] = [];
  for (const size of GALLERY_SIZES) results.push(await galleryResults(size, runs));
  console.log(`${galleryTable(results)}\n`);
}
if (rowNames.includes("nx-graph")) console.log(`${await graphTable(runs)}\n`);
if (rowNames.includes("nx-affected")) console.log(`${await affectedTable(runs)}\n`);
if (rowNames.includes("nx-parallel")) console.log(`${await parallelTable(runs)}\n`);
const rustc = execaSync(join(wasmRustFolder(), "rustc"), ["--version"]).stdout.split(" (")[0];
const machine = `${cpus().length} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(
  `${runs === 1 ? "One run" : `Medians of ${runs} runs`} on ${machine}; Node ${process.version}, ${rustc}.`,
);
