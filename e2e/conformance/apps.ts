import { join } from "node:path";
import { firstDifference } from "../oracle/index.ts";
import type { Browser } from "../support/browser.ts";
import { devCache } from "../support/dev-cache.ts";
import { writeFiles } from "../support/files.ts";
import { paxc, repository } from "../support/paxc.ts";
import { isBlank, pixelDifference, record, type Recording } from "./frames.ts";
import { digestOf } from "./subjects.ts";

export const SCREENSHOTS = join(repository, "tmp", "conformance");

const siteOf = (name: string): string => join(devCache("conformance", "sites"), name);

/** Builds a project with paxc, and says what went wrong, if anything did. */
export async function buildFault(name: string, directory: string): Promise<string | undefined> {
  const before = digestOf(directory);
  const { status, stderr } = await paxc(["build", directory, "--out", siteOf(name)]);
  if (status !== 0) return `paxc build gave ${status}:\n${stderr}`;
  return digestOf(directory) === before ? undefined : "the build changed the project's files";
}

/** Runs the site that {@link buildFault} built. */
export async function recordOurs(browser: Browser, name: string): Promise<Recording> {
  return saved(name, "paxc", await record(browser, siteOf(name), false));
}

export function firstFramesFault({ errors, frames }: Recording): string | undefined {
  if (errors.length > 0) return `the page reported errors:\n${[...new Set(errors)].join("\n")}`;
  return isBlank(frames.at(-1)!.screenshot) ? "the page is blank" : undefined;
}

/** How our frames differ from those of pax-cli's site, if they do. */
export async function likenessFault(
  browser: Browser,
  name: string,
  ours: Recording,
  peerSite: string,
): Promise<string | undefined> {
  const theirs = saved(name, "pax-cli", await record(browser, peerSite, true));
  const faults = ours.frames.flatMap(({ number, texts, screenshot }, index) => {
    const text = firstDifference(texts, theirs.frames[index]!.texts);
    const { count, picture } = pixelDifference(screenshot, theirs.frames[index]!.screenshot);
    writeFiles(SCREENSHOTS, { [`${name}.${number}.difference.png`]: picture });
    return [
      ...(text ? [`frame ${number}: the texts differ ${text}`] : []),
      ...(count > 0 ? [`frame ${number}: ${count} pixels differ`] : []),
    ];
  });
  return faults.join("\n") || undefined;
}

function saved(name: string, tool: string, recording: Recording): Recording {
  const { frames, errors, warnings } = recording;
  writeFiles(SCREENSHOTS, {
    ...Object.fromEntries(
      frames.map(({ number, screenshot }) => [`${name}.${number}.${tool}.png`, screenshot]),
    ),
    [`${name}.${tool}.log`]: [...new Set([...errors, ...warnings])].join("\n"),
  });
  return recording;
}
