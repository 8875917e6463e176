import type { EjectedInterface } from "@paxc/build";
import { lstatIfPresent, readBytes, writeFile } from "@paxc/system";
import { join } from "node:path";
import { CUSTOM_INTERFACE, HOST_FILES, PAGE } from "./interface.ts";
import renderDefaultPage from "./templates/page.html.hbs";

export { hostFolderOf } from "./interface.ts";

/** Copies the page and Pax's host into the project, where later builds, pax-cli's too, take them from. */
export function ejectInterface(project: { projectFolder: string; hostFolder: string }): EjectedInterface {
  const folder = join(project.projectFolder, CUSTOM_INTERFACE);
  const names = [PAGE, ...HOST_FILES];
  const kept = names.filter((name) => lstatIfPresent(join(folder, name)));
  const written = names.filter((name) => !kept.includes(name));
  for (const name of written) {
    const content = name === PAGE ? renderDefaultPage({}) : readBytes(join(project.hostFolder, name));
    writeFile(join(folder, name), content);
  }
  return { folder, written, kept };
}
