import type { EjectedInterface } from "@paxc/build";
import { lstatIfPresent, readBytes, readIfPresent, writeFile } from "@paxc/system";
import { join } from "@paxc/system/path";
import { CUSTOM_INTERFACE, defaultPageFiles, HOST_FILES, PAGE } from "./interface.ts";

export { hostFolderOf } from "./interface.ts";

/** Copies the page and Pax's host into the project, where later builds, pax-cli's too, take them from. */
export function ejectInterface(project: { projectFolder: string; hostFolder: string }): EjectedInterface {
  const folder = join(project.projectFolder, CUSTOM_INTERFACE);
  const ours = defaultPageFiles();
  // A page of the project's own may do without our script and style.
  const page = readIfPresent(join(folder, PAGE))?.toString() ?? ours[PAGE]!;
  const names = [...Object.keys(ours).filter((name) => name === PAGE || page.includes(name)), ...HOST_FILES];
  const kept = names.filter((name) => lstatIfPresent(join(folder, name)));
  const written = names.filter((name) => !kept.includes(name));
  for (const name of written) {
    const content = ours[name] ?? readBytes(join(project.hostFolder, name));
    writeFile(join(folder, name), content);
  }
  return { folder, written, kept };
}
