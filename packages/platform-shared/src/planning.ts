import { describeOther, type Disk, type TreeEntry } from "./disk.ts";
import type { FileSet } from "./files.ts";
import type { Report } from "./report.ts";

/** What every part of one plan shares. */
export interface Planner<Request = unknown> {
  readonly request: Request;
  readonly disk: Disk;
  readonly report: Report;
  readonly files: FileSet;
}

/** The files under a folder, through links. Whatever cannot be copied is reported. */
export function filesUnder(folder: string, { disk, report }: Planner): TreeEntry[] {
  return disk.tree(folder, { followLinks: true }).filter(({ source, kind }) => {
    if (kind === "file") return true;
    const cause = kind === "link" ? "a broken or circular link" : describeOther(source);
    report.atFile("skipped-site-file", source, `\`${report.nameOf(source)}\` is left out: it is ${cause}`);
    return false;
  });
}
