import { ProjectError, UsageError } from "@paxc/diagnostics";
import { destinationOf } from "@paxc/steps";
import { realPathOf, statIfPresent, writeFile, writeFileAtomic } from "@paxc/system";
import { resolve } from "@paxc/system/path";
import type { ManifestOptions, ManifestResult } from "./api.ts";
import { chooseEntry } from "./entries.ts";
import { inSession } from "./session.ts";
import { manifestStep } from "./steps/manifest.ts";
import { notAnApp } from "./steps/sources.ts";
import { writeStage } from "./steps/write.ts";

function writeResult(path: string, text: string): void {
  const stats = statIfPresent(path);
  if (stats?.isDirectory()) throw new UsageError(`the manifest is a file, but ${path} is a folder`);
  // A pipe or a device is to be written to, not replaced.
  if (stats && !stats.isFile()) writeFile(path, text);
  else writeFileAtomic(realPathOf(path), text);
}

/** Gives or writes a project's manifest. It compiles no Rust. */
export function writeManifest(options: ManifestOptions): Promise<ManifestResult> {
  return inSession(options, "release", async (session): Promise<Pick<ManifestResult, "output" | "json">> => {
    const { project, runner } = session;
    const { out, outFile, entry } = options;
    const destination = out === undefined ? undefined : destinationOf(project.directory, out, "manifest");
    const { digest, detail } = await runner.run(manifestStep(session, destination !== undefined));
    session.stopIfDenied();

    if (destination) {
      await writeStage(session, destination, { stage: "manifest", digest }, ({ packManifests }) => {
        const { listed, files } = packManifests(detail());
        return { contents: listed, files };
      });
      if (outFile === undefined) return { output: destination.folder };
    }

    const names = detail().map(({ name }) => name);
    if (names.length === 0) throw new ProjectError([notAnApp(project)]);
    const chosen = chooseEntry(names, entry);
    if (names.length > 1)
      session.note(`this is the manifest of ${chosen}; --entry picks among ${names.join(", ")}`);
    const { manifestToJson } = await import("./output/stages.ts");
    const json = manifestToJson(detail()[names.indexOf(chosen)]!.manifest, options.pretty ? 2 : undefined);
    if (outFile === undefined) return { json };
    writeResult(outFile, `${json}\n`);
    return { output: resolve(outFile) };
  });
}
