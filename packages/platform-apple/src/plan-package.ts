import { Disk, FileSet, Report } from "@paxc/platform-shared";
import { hasErrors, ProjectError } from "@paxc/diagnostics";
import { addBinaries } from "./framework.ts";
import { addHost } from "./host.ts";
import { layoutOf, schemeOf } from "./layout.ts";
import { readAppleMetadata } from "./metadata.ts";
import type { PackagePlan, PackageRequest, Planning } from "./package.ts";
import { addIcon, addResources } from "./resources.ts";
import { configureProject } from "./xcode-project.ts";

/** Decides every file of a package, and writes none of them. Throws a `ProjectError` that holds every fault. */
export async function planPackage(request: PackageRequest): Promise<PackagePlan> {
  const [disk, report, files] = [new Disk(), new Report(request.projectFolder), new FileSet()];
  const planning: Planning = { request, disk, report, files };
  const stopOnErrors = async () => {
    const diagnostics = await report.finish(disk);
    if (hasErrors(diagnostics)) throw new ProjectError(diagnostics);
    return diagnostics;
  };

  const metadata = readAppleMetadata(planning);
  addHost(planning);
  addResources(planning);
  if (metadata.icon) await addIcon(metadata.icon, planning);
  // What follows writes the metadata, so needs it sound.
  await stopOnErrors();
  const signing = configureProject(metadata, planning);
  const links = addBinaries(metadata, planning);

  const { target, profile } = request;
  const { bundleIdentifier, team } = metadata;
  const summary = {
    project: layoutOf(target).project,
    scheme: schemeOf(target, profile),
    bundleIdentifier,
    team,
    ...signing,
  };
  return { diagnostics: await stopOnErrors(), files: files.sorted(), links, summary, inputs: disk.inputs };
}
