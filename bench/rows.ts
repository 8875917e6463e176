import { forMac } from "./apple-rows.ts";
import * as builds from "./build-rows.ts";
import * as dev from "./dev-rows.ts";
import { onList, type Operation, OPERATIONS } from "./list-rows.ts";
import { manifest } from "./manifest-rows.ts";
import type { Figure } from "./measure.ts";
import * as release from "./release-rows.ts";
import { LISTS, SWARM } from "./tools.ts";

export interface Row {
  readonly title: string;
  readonly measure: builds.Measurement;
  /** The figure that is judged. */
  readonly figure: Figure;
  /** The projects that it is measured on, and how many times smaller paxc's figure should be on each. */
  readonly targets: Readonly<Record<string, number>>;
  /** Its runs share one session, so two tools cannot take them in turn. */
  readonly isOneSession?: boolean;
}

export const [SMALLEST, LARGEST] = ["increment", "router-playground"];

const row = (
  title: string,
  measure: Row["measure"],
  figure: Row["figure"],
  target: number | Row["targets"],
): Row => ({
  title,
  measure,
  figure,
  targets: typeof target === "number" ? { [SMALLEST]: target, [LARGEST]: target } : target,
});

const devRow = (edit: string, measure: Row["measure"], target: number | Row["targets"]): Row => ({
  ...row(`\`run\`, save to pixels: ${edit}`, measure, "wall", target),
  isOneSession: true,
});

const listRow = (operation: Operation, target: number): Row => ({
  ...row(
    `Release, 1,000 rows: ${OPERATIONS[operation]}`,
    onList(operation),
    "wall",
    Object.fromEntries(LISTS.map((list) => [list, target])),
  ),
  isOneSession: true,
});

export const COLD_ROWS: Record<string, Row> = {
  first: row("First build on a machine that has wasm-bindgen, in CPU time", builds.firstBuild, "cpu", 2.5),
  remote: row(
    "First build on a machine, with the team's remote cache, in CPU time",
    builds.firstBuildWithRemoteCache,
    "cpu",
    20,
  ),
  second: row("First build of a second app, engine already built", builds.secondApp, "wall", 15),
  "macos-first": row(
    "macOS, beside `cargo build`: the first, in CPU time",
    forMac(builds.firstBuild),
    "cpu",
    { [SMALLEST]: 1 },
  ),
};

/** Those that edit the project come after those that look at its build. */
export const WARM_ROWS: Record<string, Row> = {
  size: row("Size of the wasm", builds.wasmSize, "bytes", 4),
  frame: row("One frame", builds.frames, "wall", 1),
  unchanged: row("Nothing changed", builds.nothingChanged, "wall", 40),
  template: row("A template changed", builds.templateChanged, "wall", 50),
  handler: row("A handler's body changed", builds.handlerChanged, "wall", 15),
  check: row("`paxc check` after an edit, beside a build with nothing to do", builds.check, "wall", {
    [LARGEST]: 30,
  }),
  "dev-value": devRow("a changed value", dev.valueSaved, { [SMALLEST]: 1.5, [LARGEST]: 20 }),
  "dev-element": devRow("an added element", dev.elementSaved, 1),
  "dev-handler": devRow("a handler, beside a restart", dev.handlerSaved, { [SMALLEST]: 50, [LARGEST]: 40 }),
  manifest: row("The manifest alone, beside pax-codegen", manifest, "wall", { [LARGEST]: 1 }),
  "macos-template": row(
    "macOS, beside `cargo build`: a template changed",
    forMac(builds.templateChanged),
    "wall",
    { [SMALLEST]: 1 },
  ),
  "macos-handler": row(
    "macOS, beside `cargo build`: a handler's body changed",
    forMac(builds.handlerChanged),
    "wall",
    { [SMALLEST]: 1 },
  ),
  "release-expressions": row("Release: evaluating expressions, in a frame", release.expressions, "wall", {
    [SWARM]: 5,
  }),
  "release-frame": row("Release: one frame", release.frames, "wall", { [SWARM]: 7 }),
  "list-idle": listRow("idle", 100),
  "list-create": listRow("create", 5),
  "list-update": listRow("update", 3),
  "list-swap": listRow("swap", 6),
  // pax-cli's build panics, so the sample's own limit is the target.
  "list-remove": listRow("remove", 1),
  "release-download": row(
    "Release: the gzipped bytes fetched, on Canvas 2D",
    release.download("2d"),
    "bytes",
    {
      [SMALLEST]: 1 / 0.6,
      [LARGEST]: 1 / 0.8,
    },
  ),
  "release-download-gpu": row(
    "Release: the gzipped bytes fetched, on WebGPU",
    release.download("webgpu"),
    "bytes",
    {
      [SMALLEST]: 1 / 0.78,
    },
  ),
  "release-start": row("Release: time to the first frame", release.firstFrame, "wall", {
    [SMALLEST]: 1.5,
    [LARGEST]: 1.5,
    [SWARM]: 1.5,
  }),
  "release-handler": row("Release: a handler's body changed", release.handlerChanged, "wall", {
    [LARGEST]: 3,
  }),
};
