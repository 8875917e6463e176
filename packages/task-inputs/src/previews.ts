import { PREVIEWS_FOLDER } from "@paxc/analysis";
import { join } from "node:path/posix";
import type { Crate } from "./crates.ts";
import type { Fileset, Pattern } from "./filesets.ts";

const TEMPLATES = "**/*.pax";

/** Only the templates: a macro may read any other file in that folder. */
export function previewFiles({ directory }: Crate): Pattern {
  return { path: join(directory, PREVIEWS_FOLDER), glob: TEMPLATES };
}

/** Whether a glob from the root stands for some crate's previews. */
export function isPreviewGlob(glob: string): boolean {
  return glob.endsWith(`/${PREVIEWS_FOLDER}/${TEMPLATES}`);
}

/** With these crates' previews, which no build reads. */
export function withPreviewFiles({ named, nearby, unread }: Fileset, crates: readonly Crate[]): Fileset {
  const previews = crates.map(previewFiles);
  const isAdded = ({ path, glob }: Pattern) => previews.some((it) => it.path === path && it.glob === glob);
  return { named: [...named, ...previews], nearby, unread: unread.filter((pattern) => !isAdded(pattern)) };
}
