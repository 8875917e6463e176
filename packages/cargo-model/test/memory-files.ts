import { ProjectError } from "@paxc/diagnostics";
import type { CargoFiles } from "../src/index.ts";

/** Files by absolute path. `links` gives the folder that each link leads to. */
export function memoryFiles(files: Record<string, string>, links: Record<string, string> = {}): CargoFiles {
  const below = (folder: string) => Object.keys(files).filter((path) => path.startsWith(`${folder}/`));
  return {
    virtualPath: (path) => path,
    read: (path) => files[path],
    list: (folder) => [
      ...new Set(below(folder).map((path) => /^[^/]+\/?/.exec(path.slice(folder.length + 1))![0])),
    ],
    exists: (path) => path in files || below(path).length > 0,
    followLinks: (path) => links[path] ?? path,
  };
}

export const named = (name: string, rest = "") => `[package]\nname = "${name}"\n${rest}`;

/** The one diagnostic that `attempt` fails with, as `file:line:column: message`. */
export async function faultOf(attempt: () => unknown): Promise<string> {
  try {
    await attempt();
  } catch (error) {
    if (error instanceof ProjectError) return error.message;
    throw error;
  }
  return "none";
}
