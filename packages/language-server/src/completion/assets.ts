import type { PaxType } from "@paxc/analysis";
import { namesFile, stringUseOf } from "@paxc/check";
import { CompletionItemKind as Kind } from "vscode-languageserver";
import { projectNamesOf } from "../project-names.ts";
import type { Candidate, Site } from "./site.ts";

/** Past this many entries no more folders are opened. It also ends a walk through links that lead in a circle. */
const MAX_ENTRIES = 500;
const MAX_DEPTH = 8;

/** The files that a string may name, given the components that it is for and what it holds so far. */
export function assets(site: Site, owners: readonly PaxType[], typed: string): Candidate[] {
  const { path } = site.cursor;
  const use = stringUseOf(path[0]!, owners, path.length > 1);
  const [, lead = "", rest = ""] = /^(\.?\/)?(.*)/.exec(typed)!;
  // A string of unknown use is mostly prose, so it must show that it is a path, by its name or by how it starts.
  const isWanted =
    use === "address" || (use === "unknown" && (path.at(-1) === "url" || rest.startsWith("assets/")));
  if (!isWanted || /^\/|:/.test(rest)) return [];

  return servedUnder(rest.slice(0, rest.lastIndexOf("/") + 1), site)
    .filter(({ address }) => address.endsWith("/") || namesFile(address, use))
    .map(({ address, file }) => ({
      name: lead + address,
      text: lead + address.replace(/[%?#"\\]/g, encodeURIComponent),
      kind: address.endsWith("/") ? Kind.Folder : Kind.File,
      signature: file === address ? undefined : file,
      isPartial: address.endsWith("/"),
    }));
}

interface Served {
  /** From the top of the site. A folder's ends in `/`. */
  readonly address: string;
  readonly file: string;
}

/** The files under an address, the shallowest first, and the folders that there was no room to open. */
function servedUnder(base: string, { snapshot }: Site): Served[] {
  const tops: Served[] = [
    ...projectNamesOf(snapshot).assetFolders.map((folder) => ({ address: "assets/", file: `${folder}/` })),
    { address: "", file: "public/" },
  ];
  const folders = tops.flatMap(({ address, file }): Served | Served[] => {
    if (address.startsWith(base)) return { address, file };
    const below = base.slice(address.length);
    return base.startsWith(address) && !/(?:^|\/)\./.test(below) ? { address: base, file: file + below } : [];
  });
  const starts = folders.length;
  const found: Served[] = [];
  for (const [at, folder] of folders.entries()) {
    const isTooDeep = folder.address.slice(base.length).split("/").length > MAX_DEPTH;
    if (at >= starts && (isTooDeep || found.length + at >= MAX_ENTRIES)) {
      found.push(folder);
      continue;
    }
    for (const name of snapshot.input.sources.list(folder.file.slice(0, -1)) ?? []) {
      const entry = { address: folder.address + name, file: folder.file + name };
      if (!name.startsWith(".")) (name.endsWith("/") ? folders : found).push(entry);
    }
  }
  return found;
}
