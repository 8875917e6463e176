import {
  changedBefore,
  digestOf,
  hasErrorCode,
  listFolder,
  readLink,
  stampOf,
  statIfPresent,
  streamDigest,
  unlessMissing,
} from "@paxc/system";

/** What a step found at a path. `output` is a file that the step itself wrote. */
export interface Observation {
  readonly kind: "file" | "folder" | "link" | "output";
  readonly path: string;
  /** Of a file's bytes or a folder's listing, or a link's target; null if it was not there. */
  readonly digest: string | null;
  /** While the path's stamp equals this, so does its digest. Null if that cannot be promised. */
  readonly stamp: string | null;
}

/** Equals no digest, so the step runs again. */
export const UNKNOWN_DIGEST = "unknown";

export function digestOfListing(names: readonly string[] | undefined): string | undefined {
  return names && digestOf([...names].sort().join("\0"));
}

function digestOfPath(kind: Observation["kind"], path: string): string | undefined {
  try {
    return unlessMissing(() => (kind === "folder" ? digestOfListing(listFolder(path)) : streamDigest(path)));
  } catch (error) {
    // A change like any other. The step that reruns for it can say what is wrong, and where.
    if (hasErrorCode(error, "EACCES", "EPERM")) return "unreadable";
    throw error;
  }
}

/**
 * Reads the path only if its stamp differs from that of `known`. The stamp is taken first, so an edit in
 * between spoils it instead of hiding behind it. A path that changed within the clock's present tick could
 * change again unseen, so it gets no stamp.
 */
export function observe(kind: Observation["kind"], path: string, known?: Observation): Observation {
  if (kind === "link") return { kind, path, digest: readLink(path) ?? null, stamp: null };
  const now = Date.now();
  const stats = statIfPresent(path);
  if (!(kind === "folder" ? stats?.isDirectory() : stats?.isFile()))
    return { kind, path, digest: null, stamp: null };
  const stamp = stampOf(stats!);
  if (stamp === known?.stamp) return known;
  const digest = digestOfPath(kind, path);
  return { kind, path, digest: digest ?? null, stamp: changedBefore(stats!, now) ? stamp : null };
}

export function describeChange(before: Observation, after: Observation): string {
  if (before.digest === UNKNOWN_DIGEST) return "changed during the last build";
  if (before.digest === null) return "appeared";
  if (after.digest === null) return "is gone";
  if (before.kind === "output") return "was altered";
  return before.kind === "folder" ? "has other files" : "changed";
}
