import { publishedCrate } from "@paxc/cargo";
import { hostFolderOf, planSite } from "@paxc/chassis-web";
import { UsageError, type Diagnostic } from "@paxc/diagnostics";
import { isWithin } from "../engine/disk.ts";
import type { StepContext } from "../engine/step.ts";
import { publish, type OutputFile } from "../output/publish.ts";
import type { Session } from "../session.ts";
import type { SiteParts } from "./site.ts";

/** Plans the site, writes it, and gives its warnings. */
export async function assembleSite(
  { project, statePath, stopIfDenied }: Session,
  { cartridge: compiled, bundle, destination, entry, basePath, profiling, precompress }: SiteParts,
  { disk, signal, progress }: StepContext,
): Promise<readonly Diagnostic[]> {
  const { cartridge, manifests } = compiled.detail();
  const { manifest } = manifests.find(({ name }) => name === entry) ?? manifests[0]!;
  const entries = cartridge.entries.toSorted((a, b) => Number(b.name === entry) - Number(a.name === entry));
  const assetFolders = manifest.assets_dirs.map((folder) => project.sources.realPath(folder));
  const copiedInto = assetFolders.find((folder) => isWithin(folder, destination.folder));
  if (copiedInto) throw new UsageError(`the output cannot go in ${copiedInto}, which every build copies`);

  const plan = await planSite({
    projectFolder: project.directory,
    packageName: project.host.name,
    metadata: project.host.pax,
    hostFolder: hostFolderOf(await publishedCrate(project, "pax-compiler", { signal, onWait: progress })),
    cartridge: { programs: cartridge.programs, entries },
    profile: project.profile,
    cacheFolder: statePath("site-files"),
    minify: project.profile === "release" && !profiling,
    ...{ bundle, manifest, assetFolders, basePath, precompress },
  });
  stopIfDenied(plan.diagnostics);
  signal.throwIfAborted();

  for (const folder of plan.inputs.folders) disk.wasRead("folder", folder);
  const digests = new Map(plan.inputs.files.map((path) => [path, disk.wasRead("file", path)]));
  for (const { path, hash } of [bundle.glue, bundle.wasm, ...Object.values(bundle.snippets)])
    digests.set(path, hash);
  const files = plan.files.map((file): OutputFile => {
    if (file.kind === "bytes") return { path: file.path, content: file.bytes };
    const digest = digests.get(file.source) ?? disk.wasRead("file", file.source);
    return { path: file.path, source: file.source, digest: digest ?? "" };
  });
  await publish(destination, files, disk);
  return plan.diagnostics;
}
