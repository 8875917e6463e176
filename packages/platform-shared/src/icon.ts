import { resolve } from "@paxc/system/path";
import { CachedFile } from "./cached-file.ts";
import type { Planner } from "./planning.ts";
import type { MetadataKey } from "./report.ts";
import type { IconShape } from "./resize-icon.ts";

/** A file that Cargo.toml names, with the key to blame if it is unusable. */
export interface NamedFile {
  readonly path: string;
  readonly key: MetadataKey;
}

type IconPlanner = Planner<{ readonly projectFolder: string; readonly cacheFolder?: string | undefined }>;

/** Its absolute path. If it is not there, that is reported. */
export function findIcon(
  { path, key }: NamedFile,
  { request, disk, report }: IconPlanner,
): string | undefined {
  const source = resolve(request.projectFolder, path);
  if (disk.isFile(source)) return source;
  report.atMetadata(
    "invalid-icon",
    key,
    `there is no file \`${path}\``,
    "the path starts from the folder of Cargo.toml",
  );
  return undefined;
}

/** An icon that was found, as a PNG. If it cannot be one, that is reported. */
export async function iconAs(
  shape: IconShape,
  icon: NamedFile,
  planner: IconPlanner,
): Promise<Buffer | undefined> {
  const { request, disk, report } = planner;
  const image = disk.read(resolve(request.projectFolder, icon.path));
  const cached = new CachedFile(request.cacheFolder, `icon-${Object.entries(shape).flat().join("-")}`, image);
  const png = cached.read();
  if (png) return png;

  const result = (await import("./resize-icon.ts")).resizeIcon(image, shape);
  if ("fault" in result) {
    report.atMetadata("invalid-icon", icon.key, `\`${icon.path}\` ${result.fault}`);
    return undefined;
  }
  cached.write(result.png);
  return result.png;
}
