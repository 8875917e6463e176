import { randomUUID } from "node:crypto";

/** Why no key could stand for a result, which must then not be cached. */
export interface UncacheableReason {
  readonly kind:
    | "unpinned-dependency"
    | "broken-file"
    | "missing-crate"
    | "unlocated-package"
    | "outside-repository"
    | "machine-setting"
    | "ignored-setting"
    | "unread-download";
  readonly message: string;
  /** A sentence that says what to do. */
  readonly remedy: string;
}

/** Text for a task runner to hash. */
export interface Key {
  readonly key: string;
  readonly uncacheableReason?: UncacheableReason;
}

/** Once a task runner is hashing, the only way to keep it from replaying a result is a key that never recurs. */
export function unknownKey(uncacheableReason: UncacheableReason): Key {
  return { key: randomUUID(), uncacheableReason };
}

export const uncacheable = {
  unpinned: (lockfile: string, name: string): UncacheableReason => ({
    kind: "unpinned-dependency",
    message: `${lockfile} does not pin ${name}`,
    remedy: "Run `cargo update --workspace`.",
  }),
  brokenFile: (path: string): UncacheableReason => ({
    kind: "broken-file",
    message: `${path} is not valid TOML`,
    remedy: "Fix that file.",
  }),
  missingCrate: (place: string): UncacheableReason => ({
    kind: "missing-crate",
    message: `there is no crate ${place}`,
    remedy: "Fix the Cargo.toml that names it.",
  }),
  unlocated: (lockfile: string, name: string): UncacheableReason => ({
    kind: "unlocated-package",
    message: `${lockfile} takes ${name} from a folder that no file of the workspace names`,
    remedy: "Put its `[patch]` in the workspace, or run `cargo update --workspace`.",
  }),
  outside: (path: string): UncacheableReason => ({
    kind: "outside-repository",
    message: `${path} is outside the workspace`,
    remedy: "Move it into the workspace.",
  }),
  machineSetting: (source: string): UncacheableReason => ({
    kind: "machine-setting",
    message: `${source} sets a patch, a path override or the lock file's path from outside the workspace`,
    remedy: "Move the setting to the workspace's .cargo/config.toml.",
  }),
  ignoredLockfile: (): UncacheableReason => ({
    kind: "ignored-setting",
    message: "this cargo ignores `resolver.lockfile-path`",
    remedy: "Use Rust 1.97 or later, or remove the setting.",
  }),
  unreadDownload: (cause: string): UncacheableReason => ({
    kind: "unread-download",
    message: `the variables that downloaded crates read are not known, as cargo could not fetch them: ${cause}`,
    remedy: "Run `cargo fetch` with a network.",
  }),
};
