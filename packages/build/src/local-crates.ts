import type { Project } from "@paxc/cargo";

/** The folders of the crates that are on the user's disk, and so may be edited. */
export function localCrateFolders({ graph, sources }: Project): string[] {
  const local = Object.values(graph.crates).filter(({ checksum }) => !checksum);
  return local.map(({ directory }) => sources.realPath(directory));
}
