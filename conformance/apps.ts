import { loadProject } from "@paxc/build";
import { compile } from "@paxc/compiler";
import { join } from "node:path";
import { firstDifference } from "./oracle/index.ts";
import type { Browser } from "../e2e/support/browser.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { paxc, repository } from "../e2e/support/paxc.ts";
import { isBlank, pixelDifference, record, type Recording } from "./frames.ts";
import { digestOf } from "./subjects.ts";

export const SCREENSHOTS = join(repository, "tmp", "conformance");

/** One of the ways in which paxc builds a project. */
interface Variant {
  readonly profile: "debug" | "release";
  readonly expressions: "interpreted" | "compiled";
}

const labelOf = ({ profile, expressions }: Variant): string => `${profile}-${expressions}`;
const siteOf = (name: string, variant: Variant): string =>
  join(devCache("conformance", "sites", labelOf(variant)), name);

/** Builds a project with paxc, and says what went wrong, if anything did. */
export async function buildFault(
  name: string,
  directory: string,
  variant: Variant,
): Promise<string | undefined> {
  const before = digestOf(directory);
  const { status, stderr } = await paxc([
    "build",
    directory,
    "--expressions",
    variant.expressions,
    ...(variant.profile === "release" ? ["--release"] : []),
    "--out",
    siteOf(name, variant),
  ]);
  if (status !== 0) return `paxc build gave ${status}:\n${stderr}`;
  return digestOf(directory) === before ? undefined : "the build changed the project's files";
}

/** Runs the site that {@link buildFault} built. */
export async function recordOurs(
  browser: Browser,
  name: string,
  variant: Variant,
  clicks: boolean,
): Promise<Recording> {
  return saved(name, labelOf(variant), await record(browser, siteOf(name, variant), { clicks }));
}

export async function recordPeer(browser: Browser, name: string, site: string): Promise<Recording> {
  return saved(name, "pax-cli", await record(browser, site, { hideGpu: true }));
}

export function firstFramesFault({ errors, frames }: Recording): string | undefined {
  if (errors.length > 0) return `the page reported errors:\n${[...new Set(errors)].join("\n")}`;
  return isBlank(frames[1]!.screenshot) ? "the page is blank" : undefined;
}

/** How the frames of another build differ from those of paxc's interpreted build, if they do. */
export function likenessFault(name: string, ours: Recording, other: Recording): string | undefined {
  const faults = other.frames.flatMap((frame, index) => {
    const own = ours.frames[index] ?? ours.frames.at(-1)!;
    const text = firstDifference(own.texts, frame.texts);
    const { count, picture } = pixelDifference(own.screenshot, frame.screenshot);
    if (picture) writeFiles(SCREENSHOTS, { [`${name}.${frame.name}.difference.png`]: picture });
    return [
      ...(text ? [`${frame.name}: the texts differ ${text}`] : []),
      ...(count > 0 ? [`${frame.name}: ${count} pixels differ`] : []),
    ];
  });
  return faults.join("\n") || undefined;
}

/** How many of a project's expressions can change, and how many of those are compiled. */
export async function countExpressions(directory: string): Promise<{ all: number; compiled: number }> {
  const reports =
    compile({ ...(await loadProject(directory)), profile: "release" }).cartridge?.expressions ?? [];
  return { all: reports.length, compiled: reports.filter(({ reason }) => !reason).length };
}

function saved(name: string, build: string, recording: Recording): Recording {
  const { frames, errors, warnings } = recording;
  writeFiles(SCREENSHOTS, {
    ...Object.fromEntries(frames.map((frame) => [`${name}.${frame.name}.${build}.png`, frame.screenshot])),
    [`${name}.${build}.log`]: [...new Set([...errors, ...warnings])].join("\n"),
  });
  return recording;
}
