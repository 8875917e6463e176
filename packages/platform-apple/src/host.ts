import { copied, Disk, filesUnder } from "@paxc/platform-shared";
import { copyFile, lstatIfPresent } from "@paxc/system";
import { basename, join } from "node:path";
import { CARTRIDGE_PACKAGE, layoutOf, XCFRAMEWORK } from "./layout.ts";
import type { AppleTarget, Planning } from "./package.ts";

/** Placeholder libraries, scripts for Pax's own repository, and what Xcode and the Finder leave about. */
const LEFT_OUT = new RegExp(
  String.raw`^${XCFRAMEWORK}/|^${CARTRIDGE_PACKAGE}/[^/]+\.(sh|md)$|(^|/)(xcuserdata/|\.DS_Store$)`,
);

/** Adds the Swift host: the project's ejected one if it has one, as under pax-cli, or else Pax's. */
export function addHost(planning: Planning): void {
  const { target, projectFolder, hostCrate } = planning.request;
  const { platform } = layoutOf(target);
  const ejected = [target, platform]
    .map((name) => join(projectFolder, "interfaces", name))
    .find((folder) => planning.disk.tree(folder, { followLinks: true }).length > 0);
  const parts = {
    [platform]: ejected ?? join(hostCrate, "native", platform),
    common: join(hostCrate, "native/common"),
  };
  for (const [part, folder] of Object.entries(parts)) {
    for (const { path, source } of filesUnder(folder, planning)) {
      if (!LEFT_OUT.test(`${part}/${path}`)) planning.files.set(copied(`${part}/${path}`, source));
    }
  }
}

/** One of the host's files, parsed. If it is missing, or `parse` gives the reason that it cannot, that is reported. */
export function readHostFile<Parsed extends object>(
  path: string,
  parse: (bytes: Buffer) => Parsed | string,
  { request, files, disk, report }: Planning,
): Parsed | undefined {
  const file = files.get(path);
  const source = file?.kind === "copy" ? file.source : undefined;
  const parsed = source === undefined ? undefined : parse(disk.read(source));
  if (typeof parsed === "object") return parsed;
  const name = `\`${basename(path)}\``;
  const message = source ? `${name} does not parse: ${parsed}` : `the ejected host has no ${name}`;
  report.atFile("invalid-apple-host", source ?? join(request.projectFolder, "interfaces", path), message);
  return undefined;
}

/** Copies Pax's Xcode project into the project, where later builds take it from. It replaces no file. */
export function ejectHost({
  target,
  projectFolder,
  hostCrate,
}: {
  target: AppleTarget;
  projectFolder: string;
  hostCrate: string;
}): { folder: string; written: string[]; kept: string[] } {
  const folder = join(projectFolder, "interfaces", target);
  const entries = new Disk().tree(join(hostCrate, "native", layoutOf(target).platform), {
    followLinks: true,
  });
  const kept = entries.map(({ path }) => path).filter((path) => lstatIfPresent(join(folder, path)));
  const missing = entries.filter(({ path }) => !kept.includes(path));
  for (const { path, source } of missing) copyFile(source, join(folder, path));
  return { folder, written: missing.map(({ path }) => path), kept };
}
