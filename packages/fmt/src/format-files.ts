import { ProjectError, UsageError, type Diagnostic } from "@paxc/diagnostics";
import {
  decodeSource,
  encodeLike,
  isBuildOutput,
  isVendoredCrate,
  listFilesUnder,
  readBytes,
  rewriteFile,
  statIfPresent,
} from "@paxc/system";
import { basename, join, relative, resolve } from "@paxc/system/path";

export interface FormatOptions {
  /** Files, and folders to search. */
  readonly paths: readonly string[];
  /** What the paths, given and reported, count from. The working folder by default. */
  readonly directory?: string;
  /** Writes nothing. */
  readonly check?: boolean;
}

export interface FormatFilesResult {
  /** Those that were rewritten, or with `check` would be. */
  readonly changed: readonly string[];
  /** Of the files that cannot be read as templates, which are left as they are. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Formats `.pax` files and the `#[inlined]` templates of `.rs` files. */
export async function formatFiles({
  paths,
  directory = ".",
  check,
}: FormatOptions): Promise<FormatFilesResult> {
  const files = new Set(paths.flatMap((path) => filesAt(resolve(directory, path))));
  const [changed, diagnostics]: [string[], Diagnostic[]] = [[], []];
  for (const file of files) {
    const [path, bytes] = [relative(directory, file), readBytes(file)];
    if (file.endsWith(".rs") && !bytes.includes("inlined")) continue;
    const result = await formatBytes(path, bytes);
    diagnostics.push(...result.diagnostics);
    if (bytes.equals(result.bytes)) continue;
    changed.push(path);
    if (!check) rewriteFile(file, result.bytes);
  }
  return { changed, diagnostics };
}

/** One file's content, in its own encoding. */
export async function formatBytes(
  path: string,
  bytes: Uint8Array,
): Promise<{ bytes: Uint8Array; diagnostics: readonly Diagnostic[] }> {
  const { format } = await import("@paxc/compiler");
  try {
    const { text, diagnostics } = format({ path, text: decodeSource(path, bytes, { keepsLineEnds: true }) });
    return { bytes: encodeLike(bytes, text), diagnostics };
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    return { bytes, diagnostics: error.diagnostics };
  }
}

const SOURCE = /\.(?:pax|PAX|rs)$/;

function filesAt(path: string): string[] {
  const stats = statIfPresent(path);
  if (!stats) throw new UsageError(`there is no file or folder ${path}`);
  if (stats.isDirectory()) return filesUnder(path);
  if (!stats.isFile() || !SOURCE.test(path)) throw new UsageError(`${path} is neither a .pax nor a .rs file`);
  return [path];
}

const isHidden = (path: string): boolean => basename(path).startsWith(".");

/** Links are not followed. What builds wrote and what was vendored is not the user's to format. */
function filesUnder(folder: string): string[] {
  const skip = (path: string) => isHidden(path) || isBuildOutput(path) || isVendoredCrate(path);
  return listFilesUnder(folder, { skip })
    .filter((path) => SOURCE.test(path) && !isHidden(path))
    .map((path) => join(folder, path));
}
