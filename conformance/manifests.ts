import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import {
  exactJson,
  firstDifference,
  type Json,
  paxManifests,
  portableManifest,
  type Verdict,
} from "./oracle/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { paxc, repository } from "../e2e/support/paxc.ts";
import { digestOf } from "./subjects.ts";

/** Pax's manifest of each project's first root, with our paths. Kept until the project or the oracle changes. */
export function referenceManifests(directories: string[]): Verdict<Json>[] {
  const folder = devCache("manifests", digestOf(join(repository, "conformance", "oracle")));
  const files = new Map(directories.map((directory) => [directory, `${digestOf(directory)}.json`]));
  const unknown = directories.filter((directory) => !existsSync(join(folder, files.get(directory)!)));

  // A refusal is not kept, since its cause may be a failed download.
  const refusals = new Map<string, Verdict<Json>>();
  for (const [index, verdict] of (unknown.length > 0 ? paxManifests(unknown) : []).entries()) {
    const directory = unknown[index]!;
    if (!("accepts" in verdict)) refusals.set(directory, verdict);
    else
      writeFiles(folder, {
        [files.get(directory)!]: exactJson(portableManifest(verdict.accepts[0], directory)),
      });
  }
  const kept = (directory: string): Json =>
    JSON.parse(readFileSync(join(folder, files.get(directory)!), "utf8"));
  return directories.map((directory) => refusals.get(directory) ?? { accepts: kept(directory) });
}

/** What is wrong with the manifest that paxc prints for a project, if anything. */
export async function manifestFault(directory: string, reference: Json): Promise<string | undefined> {
  const { status, stdout, stderr } = await paxc(["manifest", directory]);
  if (status !== 0) return `paxc manifest gave ${status}:\n${stderr}`;
  const difference = firstDifference(JSON.parse(stdout), reference);
  return difference && `the manifests differ ${difference}`;
}
