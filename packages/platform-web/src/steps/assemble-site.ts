import type { Session } from "@paxc/build";
import { publishedCrate } from "@paxc/cargo";
import type { Diagnostic } from "@paxc/diagnostics";
import { assetFoldersOf, trackPlan } from "@paxc/platform-shared";
import { publish, type StepContext } from "@paxc/steps";
import { planGallery } from "../gallery.ts";
import { hostFolderOf } from "../interface.ts";
import { planSite } from "../plan-site.ts";
import { filesOf } from "../wasm-bindgen/bundle.ts";
import type { SiteParts } from "./site.ts";

/** Plans the site, writes it, and gives its warnings. */
export async function assembleSite(
  { project, statePath, stopIfDenied }: Session,
  {
    cartridge: compiled,
    bundle,
    destination,
    served,
    socketPath,
    entry,
    basePath,
    embedded,
    profiling,
    precompress,
  }: SiteParts,
  { disk, signal, progress }: StepContext,
): Promise<readonly Diagnostic[]> {
  const { cartridge, manifests } = compiled.detail();
  const { manifest } = manifests.find(({ name }) => name === entry) ?? manifests[0]!;
  const entries = cartridge.entries.toSorted((a, b) => Number(b.name === entry) - Number(a.name === entry));
  const assetFolders = assetFoldersOf(project, manifest, destination.folder);

  const request = {
    projectFolder: project.directory,
    packageName: project.host.name,
    metadata: project.host.pax,
    hostFolder: hostFolderOf(await publishedCrate(project, "pax-compiler", { signal, onWait: progress })),
    cartridge: { programs: cartridge.programs, entries },
    profile: project.profile,
    cacheFolder: statePath("site-files"),
    minify: project.profile === "release" && !profiling,
    splitsHost: project.profile === "release" && project.engine === "tuned",
    ...{ bundle, manifest, assetFolders, basePath, embedded, precompress },
  };
  const catalogue = cartridge.gallery?.catalogue;
  const plan = await (catalogue === undefined
    ? planSite(request)
    : planGallery({ ...request, catalogue, socketPath }));
  stopIfDenied(plan.diagnostics);
  signal.throwIfAborted();

  const files = trackPlan(plan, filesOf(bundle), disk);
  if (served) await publish({ folder: served, isExclusive: true }, files, disk);
  await publish(destination, files, disk);
  return plan.diagnostics;
}
