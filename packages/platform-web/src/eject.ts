import type { EjectedInterface } from "@paxc/build";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CUSTOM_INTERFACE, HOST_FILES, PAGE } from "./interface.ts";
import renderDefaultPage from "./templates/page.html.hbs";

export { hostFolderOf } from "./interface.ts";

/** Copies the page and Pax's host into the project, where later builds, pax-cli's too, take them from. */
export function ejectInterface(project: { projectFolder: string; hostFolder: string }): EjectedInterface {
  const folder = join(project.projectFolder, CUSTOM_INTERFACE);
  const names = [PAGE, ...HOST_FILES];
  const kept = names.filter((name) => existsSync(join(folder, name)));
  const written = names.filter((name) => !kept.includes(name));
  mkdirSync(folder, { recursive: true });
  for (const name of written) {
    const content = name === PAGE ? renderDefaultPage({}) : readFileSync(join(project.hostFolder, name));
    writeFileSync(join(folder, name), content, { flag: "wx" });
  }
  return { folder, written, kept };
}
