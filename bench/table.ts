import { type ListResults, OPERATIONS } from "./list-rows.ts";
import type { Figure, Sample } from "./measure.ts";
import type { GalleryResults } from "./preview-rows.ts";
import type { Row } from "./rows.ts";

/** A sample from an earlier run carries its date. */
export type Result = Sample & { takenOn?: string };
import type { StressResult } from "./stress-rows.ts";

export interface Comparison {
  readonly row: Row;
  readonly example: string;
  readonly peer: Result | undefined;
  readonly ours: Result | undefined;
}

const MOST_GROWTH = 12;
const MOST_BYTES = 500e6;
const MOST_EDITOR_SECONDS = 0.05;
const MOST_EDITOR_GROWTH = 2;

export function comparisonTable(comparisons: Comparison[]): string {
  const lines = comparisons.map(({ row: { title, figure, targets }, example, peer, ours }) => {
    const target = targets[example]!;
    const ratio = ratioOf(peer, ours, figure);
    const goal =
      ours?.limit === undefined ? times(target) : `at most ${duration(ours.limit)}, a third of creating`;
    const met = ours?.limit === undefined ? peer && ours && ratio >= target : ours.wall! <= ours.limit;
    const judged = [ratioCell(peer, ours, figure), goal, met === undefined ? "" : verdict(met)];
    return [title, `\`${example}\``, cell(peer), cell(ours), ...judged];
  });
  return markdown(
    ["Web build, debug unless it says release", "Project", "pax-cli", "paxc", "Ratio", "Target", "Met"],
    lines,
  );
}

const MOST_INSPECTOR_COST = 1.02;

export function inspectorTable(example: string, [without, closed]: Sample[]): string {
  const cost = closed!.cpu! / without!.cpu!;
  const judged = [
    `${cost.toFixed(3)}×`,
    `under ${MOST_INSPECTOR_COST}×`,
    verdict(cost < MOST_INSPECTOR_COST),
  ];
  return markdown(
    ["`paxc run`", "Project", "No inspector", "Inspector closed", "Cost in CPU time", "Target", "Met"],
    [["One frame", `\`${example}\``, cell(without), cell(closed), ...judged]],
  );
}

/** Times on one machine differ by about this factor from run to run. */
const NOISE = 1.1;

const MOST_GALLERY_GROWTH = 2;

export function galleryTable([small, large]: GalleryResults[]): string {
  const saves = [small!, large!].map(({ components, template, preview }) => {
    const cost = ratioOf(preview, template, "wall");
    const title = `Save to pixels, with ${components} components: a template under \`run\`; a preview`;
    return [title, cell(template), cell(preview), times(cost), `at most ${NOISE}×`, verdict(cost <= NOISE)];
  });
  const growth = ratioOf(large!.open, small!.open, "wall");
  const opening = [
    `Opening the gallery: ${small!.components} components; ${large!.components}`,
    ...[cell(small!.open), cell(large!.open), times(growth)],
    ...[`at most ${MOST_GALLERY_GROWTH}×`, verdict(growth <= MOST_GALLERY_GROWTH)],
  ];
  return markdown(
    ["`paxc preview`", "First", "Second", "Second over first", "Target", "Met"],
    [...saves, opening],
  );
}

/** Here `peer` is another checkout's paxc, or this one's with the stock engine. */
export function baselineTable(comparisons: Comparison[]): string {
  const lines = comparisons.map(({ row: { title, figure }, example, peer, ours }) => {
    const ratio = ratioOf(peer, ours, figure);
    const met = !ours?.fault && (peer?.fault !== undefined || ratio * NOISE >= 1);
    const judged = [ratioCell(peer, ours, figure), peer && ours ? verdict(met) : ""];
    return [title, `\`${example}\``, cell(peer), cell(ours), ...judged];
  });
  return markdown(
    [
      "Web build, debug unless it says release",
      "Project",
      "Baseline",
      "paxc",
      "Baseline over paxc",
      "At most 10% worse",
    ],
    lines,
  );
}

function ratioCell(peer: Result | undefined, ours: Result | undefined, figure: Figure): string {
  if (!peer || !ours || peer.fault || ours.fault) return "";
  return times(ratioOf(peer, ours, figure)) + otherRatio(peer, ours, figure);
}

/** Where both kinds of time were taken, the ratio of the one that is not judged. */
function otherRatio(peer: Result, ours: Result, figure: Figure): string {
  if (ours.cpu === undefined || ours.wall === undefined) return "";
  if (figure === "wall") return ` (CPU ${times(ratioOf(peer, ours, "cpu"))})`;
  return figure === "cpu" ? ` (elapsed ${times(ratioOf(peer, ours, "wall"))})` : "";
}

export function growthTable(
  results: [command: string, example: string, small: Sample, large: Sample][],
): string {
  const lines = results.flatMap(([command, example, small, large]) => {
    const [time, memory] = [ratioOf(large, small, "wall"), ratioOf(large, small, "bytes")];
    const fits = memory <= MOST_GROWTH && large.bytes! < MOST_BYTES;
    const limit = `at most ${MOST_GROWTH}×`;
    return [
      [
        `\`paxc ${command}\`: time`,
        `\`${example}\``,
        cell(small),
        cell(large),
        times(time),
        limit,
        verdict(time <= MOST_GROWTH),
      ],
      [
        `\`paxc ${command}\`: peak memory`,
        `\`${example}\``,
        size(small.bytes!),
        size(large.bytes!),
        times(memory),
        `${limit}, under ${size(MOST_BYTES)}`,
        verdict(fits),
      ],
    ];
  });
  return markdown(["After an edit", "Project", "As it is", "Tenfold", "Growth", "Target", "Met"], lines);
}

export function stressTable(results: readonly StressResult[]): string {
  const lines = results.map(([title, count, small, large]) => {
    const [time, memory] = [ratioOf(large, small, "wall"), ratioOf(large, small, "bytes")];
    return [
      `${title}: ${count}; ${count * 10}`,
      ...[small, large].map((sample) => `${cell(sample)}, ${size(sample.bytes!)}`),
      ...[times(time), times(memory), `at most ${MOST_GROWTH}×`],
      verdict(Math.max(time, memory) <= MOST_GROWTH),
    ];
  });
  return markdown(["`paxc check`", "First", "Tenfold", "Time", "Peak memory", "Target", "Met"], lines);
}

export function listGrowthTable(results: [list: string, small: ListResults, large: ListResults][]): string {
  const titles = { ...OPERATIONS, memory: "the wasm's memory" };
  const lines = results.flatMap(([list, small, large]) =>
    (Object.keys(titles) as (keyof ListResults)[]).map((name) => {
      const growth = ratioOf(large[name], small[name], name === "memory" ? "bytes" : "wall");
      return [
        `Release: ${titles[name]}`,
        `\`${list}\``,
        cell(small[name]),
        cell(large[name]),
        Number.isNaN(growth) ? "" : times(growth),
        `at most ${MOST_GROWTH}×`,
        verdict(growth <= MOST_GROWTH),
      ];
    }),
  );
  return markdown(
    ["A longer list", "Project", "1,000 rows", "10,000 rows", "Growth", "Target", "Met"],
    lines,
  );
}

export function memoryTable(example: string, count: number, [early, late]: [Sample, Sample]): string {
  const growth = ratioOf(late, early, "bytes");
  return markdown(
    ["`paxc run`", "Project", "100 recompiles", `${count} recompiles`, "Growth", "Target", "Met"],
    [
      [
        "Memory",
        `\`${example}\``,
        cell(early),
        cell(late),
        times(growth),
        "at most 1.2×",
        verdict(growth <= 1.2),
      ],
    ],
  );
}

export function editorTable(example: string, [answers, tenfold]: readonly Record<string, Sample>[]): string {
  const limit = `95th percentile within ${duration(MOST_EDITOR_SECONDS)}, and at most ${MOST_EDITOR_GROWTH}× at ten times the size`;
  return markdown(
    ["`paxc lsp`", "Project", "Answer", "Tenfold", "Growth", "Target", "Met"],
    Object.entries(answers!).map(([title, sample]) => {
      const growth = tenfold![title]!.p95! / sample.p95!;
      const isMet = sample.p95! <= MOST_EDITOR_SECONDS && growth < MOST_EDITOR_GROWTH;
      return [
        title,
        `\`${example}\``,
        cell(sample),
        cell(tenfold![title]),
        `${growth.toFixed(2)}×`,
        limit,
        verdict(isMet),
      ];
    }),
  );
}

export function cell(result: Result | undefined): string {
  if (!result) return "not measured";
  const { wall, cpu, p95, bytes, fault, takenOn } = result;
  const aside =
    p95 !== undefined
      ? ` (95th percentile ${duration(p95)})`
      : cpu !== undefined
        ? ` (CPU ${duration(cpu)})`
        : "";
  const figures = fault ?? (wall === undefined ? size(bytes!) : duration(wall) + aside);
  return takenOn ? `${figures}, on ${takenOn}` : figures;
}

const ratioOf = (a: Sample | undefined, b: Sample | undefined, figure: Figure): number =>
  (a?.[figure] ?? NaN) / (b?.[figure] ?? NaN);
const rounded = (value: number): number => Number(value.toPrecision(3));
export const times = (ratio: number): string => `${rounded(ratio)}×`;
const size = (bytes: number): string => `${rounded(bytes / 1e6)} MB`;
const duration = (seconds: number): string =>
  seconds < 1 ? `${rounded(seconds * 1000)} ms` : `${rounded(seconds)} s`;
export const verdict = (met: boolean): string => (met ? "yes" : "**no**");

export function markdown(heading: string[], lines: string[][]): string {
  return [heading, heading.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
