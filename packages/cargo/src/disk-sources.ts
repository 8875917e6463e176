import { diagnose, ProjectError, startOf } from "@paxc/diagnostics";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import {
  changedBefore,
  decodeSource,
  digestOf,
  exists,
  isInside,
  listFolder,
  readIfPresent,
  realPathOf,
  relativeTo,
  stampOf,
  statIfPresent,
} from "@paxc/system";
import { join, relative, resolve } from "@paxc/system/path";
import type { DiskSources } from "./project.ts";

/** The real folder of each name under {@link DOWNLOADED_CRATES}. */
export type Downloads = Readonly<Record<string, string>>;

const MAX_FILE_MEGABYTES = 32;

/** By real path. A process that compiles many times reads a file again only once its stamp has changed. */
const known = new Map<string, { readonly stamp: string; readonly digest: string; readonly text: string }>();

/** `onRead` is told of the file even if it turns out not to be text. */
function readSource(
  path: string,
  real: string,
  onRead: (digest: string | undefined) => void,
): string | undefined {
  const now = Date.now();
  const stats = explainingFailure(path, () => statIfPresent(real));
  if ((stats?.size ?? 0) > MAX_FILE_MEGABYTES * 1e6) {
    const message = `this file is larger than ${MAX_FILE_MEGABYTES} MB, which is the most that paxc reads`;
    throw new ProjectError([diagnose("file-too-large", startOf(path), message)]);
  }
  const last = known.get(real);
  if (last && last.stamp === stampOf(stats)) return (onRead(last.digest), last.text);
  known.delete(real);
  const bytes = stats && explainingFailure(path, () => readIfPresent(real));
  const digest = bytes && digestOf(bytes);
  onRead(digest);
  const text = bytes && decodeSource(path, bytes);
  if (text !== undefined && changedBefore(stats!, now))
    known.set(real, { stamp: stampOf(stats!), digest: digest!, text });
  return text;
}

/** Each file is read once, so a compilation sees one state of it, and that is the state which `reads` records. */
export function diskSources(
  directory: string,
  downloads: Downloads = {},
  texts = new Map<string, string | undefined>(),
): DiskSources {
  const files = new Map<string, string | undefined>();
  const folders = new Map<string, readonly string[] | undefined>();
  const links = new Map<string, string>();
  const isDownloaded = (path: string): boolean => path.startsWith(`${DOWNLOADED_CRATES}/`);

  function realPath(path: string): string {
    const [, name = "", ...rest] = path.split("/");
    const download = isDownloaded(path) && Object.hasOwn(downloads, name) ? downloads[name] : undefined;
    return download ? join(download, ...rest) : resolve(directory, path);
  }

  function virtualPath(real: string): string {
    const found = Object.entries(downloads).find(([, folder]) => isInside(folder, real));
    return found ? join(DOWNLOADED_CRATES, found[0], relative(found[1], real)) : relativeTo(directory, real);
  }

  function read(path: string): string | undefined {
    if (texts.has(path)) return texts.get(path);
    const real = realPath(path);
    const text = readSource(path, real, (digest) => isDownloaded(path) || files.set(real, digest));
    texts.set(path, text);
    return text;
  }

  function list(path: string): readonly string[] | undefined {
    const real = realPath(path);
    if (folders.has(real)) return folders.get(real);
    const names = explainingFailure(path, () => listFolder(real));
    if (!isDownloaded(path)) folders.set(real, names);
    return names;
  }

  function followLinks(path: string): string {
    const real = realPathOf(path);
    if (real !== path) links.set(path, real);
    return real;
  }

  function again(keeps: (path: string) => boolean): DiskSources {
    return diskSources(directory, downloads, new Map([...texts].filter(([path]) => keeps(path))));
  }

  return { read, list, realPath, virtualPath, exists, followLinks, again, reads: { files, folders, links } };
}

function explainingFailure<T>(path: string, access: () => T): T {
  try {
    return access();
  } catch (error) {
    const reason = (error as Error).message.replace(/, \w+ '.*$/s, "");
    throw new ProjectError([diagnose("unreadable-file", startOf(path), `cannot read this: ${reason}`)]);
  }
}
