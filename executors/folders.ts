import type { ExecutorContext } from "@nx/devkit";
import { resolve } from "@paxc/system/path";

export function projectDirectory({
  root,
  projectName = "",
  projectsConfigurations,
}: ExecutorContext): string {
  return resolve(root, projectsConfigurations.projects[projectName]?.root ?? ".");
}

/** An option's path, which counts from the workspace's root, or else a folder under the project. */
export function outputFolder(path: string | undefined, fallback: string, context: ExecutorContext): string {
  return path === undefined ? resolve(projectDirectory(context), fallback) : resolve(context.root, path);
}
