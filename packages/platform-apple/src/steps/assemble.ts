import type { Session } from "@paxc/build";
import { publishedCrate } from "@paxc/cargo";
import { assetFoldersOf, trackPlan } from "@paxc/platform-shared";
import { publish, type OutputFile, type StepContext, type StepOutput } from "@paxc/steps";
import { digestOf, listEntries, readLink, streamDigest } from "@paxc/system";
import { basename, join } from "node:path";
import type { AppleTarget, PackageSummary } from "../package.ts";
import { planPackage } from "../plan-package.ts";
import { buildWithXcode } from "../xcode/build.ts";
import type { AppParts, BuiltApp, PackageListing, PackageParts } from "./package.ts";

/** Plans the package, and writes it. */
export async function assemblePackage(
  { project, statePath, stopIfDenied }: Session,
  { cartridge: compiled, slices, sdk, team, live, destination }: PackageParts,
  { disk, signal, progress }: StepContext,
): Promise<StepOutput<PackageSummary, PackageListing>> {
  const { cartridge, manifests } = compiled.detail();
  const plan = await planPackage({
    ...{ sdk, slices, team, live },
    target: project.target as AppleTarget,
    profile: project.profile,
    projectFolder: project.directory,
    host: project.host,
    hostCrate: await publishedCrate(project, "pax-host", { signal, onWait: progress }),
    programs: cartridge.programs,
    assetFolders: assetFoldersOf(project, manifests[0]!.manifest, destination.folder),
    cacheFolder: statePath("icons"),
  });
  stopIfDenied(plan.diagnostics);
  signal.throwIfAborted();

  const binaries = slices.flatMap(({ library, launcher, digests }) =>
    [library, launcher].map((path, at) => ({ path, hash: digests[at]! })),
  );
  const links = plan.links.map(({ path, target }) => ({ path, link: target }));
  const files = trackPlan(plan, binaries, disk);
  await publish(destination, [...files, ...links], disk);
  const listed = files.map((file) => ({
    path: file.path,
    digest: "content" in file ? digestOf(file.content) : file.digest,
  }));
  return { summary: plan.summary, detail: [...listed, ...links], diagnostics: plan.diagnostics };
}

/** Has Xcode build the package, and writes that with the app beside it. */
export async function assembleApp(
  { project, statePath }: Session,
  { packaged, folder, destination, choices: { sdk, device }, identity }: AppParts,
  { disk, signal, progress }: StepContext,
): Promise<BuiltApp> {
  const { app, isSigned } = await buildWithXcode({
    ...{ sdk, identity, signal },
    profile: project.profile,
    device: device?.kind === "device" ? device.id : undefined,
    packageFolder: folder,
    summary: packaged.summary,
    workFolder: statePath(`xcode-${sdk}`),
    onStatus: progress,
  });
  const path = `app/${basename(app)}`;
  const packageFiles = packaged
    .detail()
    .map((file) => ("link" in file ? file : { ...file, source: join(folder, file.path) }));
  await publish(destination, [...packageFiles, ...bundleFiles(app, path)], disk);
  return { app: path, isSigned };
}

/** Its links are not followed: a signature covers them as they are. */
function bundleFiles(folder: string, prefix: string): OutputFile[] {
  return listEntries(folder).flatMap((entry): OutputFile[] => {
    const [source, path] = [join(folder, entry.name), `${prefix}/${entry.name}`];
    if (entry.kind === "folder") return bundleFiles(source, path);
    return [
      entry.kind === "link"
        ? { path, link: readLink(source)! }
        : { path, source, digest: streamDigest(source) },
    ];
  });
}
