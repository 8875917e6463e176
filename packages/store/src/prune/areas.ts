import { exists, readIfPresent } from "@paxc/system";
import { basename, join } from "@paxc/system/path";
import { readIndex } from "../entry-index.ts";
import { DAY, HOUR, MEMO_FOLDER } from "../folders.ts";
import { OWNER_FILE, PROJECTS_FOLDER } from "../project-folder.ts";

/** A folder of the cache. Each file or folder directly in it is an item, which is kept or removed whole. */
export interface Area {
  readonly folder: string;
  /** What `paxc cache` calls its items. */
  readonly kind: string;
  /** Other names are never touched, in case PAXC_CACHE_DIR is a folder that holds more than the cache. */
  readonly names: RegExp;
  /** How long an item may go unused. */
  readonly maxAge: number;
  /** A limit of the area's own. */
  readonly maxBytes?: number;
  /** When its items go for the sake of the cache's limit. By default, by their last use. */
  readonly evicted?: "first" | "never";
  /** A text stands for all its items, which are then listed as one row. */
  readonly description: string | ((path: string) => string);
  /** Whether an item is of no more use, however young. */
  isAbandoned?(path: string, idle: number): boolean;
}

const MONTH = 30 * DAY;
const ANY = /^[^.]/;
const KEY = /^[0-9a-f]{16}$/;

const entry = {
  names: ANY,
  maxAge: 2 * MONTH,
  description: (path: string) => readIndex(path)?.description ?? basename(path),
};

const ownerOf = (path: string) => readIfPresent(join(path, OWNER_FILE))?.toString() ?? "";

const project = {
  names: KEY,
  maxAge: MONTH,
  // The delay spares a build in another container, whose project cannot be seen from here.
  isAbandoned: (path: string, idle: number) => idle > 3 * HOUR && !exists(ownerOf(path)),
};

/** Small, and read by builds that do not mark their use. */
const records = { kind: "records", names: ANY, maxAge: MONTH, evicted: "never" } as const;

/** Written by paxc 0.1.0, which may still be in use on this machine. */
const legacy = { kind: "legacy", maxAge: MONTH, evicted: "first" } as const;

/** A file with several hard links is listed under the first area that has it. */
export const AREAS: readonly Area[] = [
  { ...entry, folder: "store/engines", kind: "engine" },
  { ...entry, folder: "store/tools", kind: "tool" },
  { folder: "store/crates", kind: "crates", names: ANY, maxAge: MONTH, description: "compiled dependencies" },
  {
    folder: "store/pending",
    kind: "unfinished",
    names: ANY,
    maxAge: 7 * DAY,
    description: (path) => basename(path),
  },
  {
    ...project,
    folder: PROJECTS_FOLDER,
    kind: "project",
    description: (path) => ownerOf(path) || basename(path),
  },
  {
    folder: MEMO_FOLDER,
    kind: "memo",
    names: /^[0-9a-f]{16}/,
    maxAge: MONTH,
    maxBytes: 256e6,
    description: "parsed sources",
  },
  {
    folder: "code",
    kind: "code",
    names: /\.cjs-v\d/,
    maxAge: MONTH,
    maxBytes: 32e6,
    description: "paxc's own code, compiled by Node",
  },
  { ...records, folder: "resolutions", names: KEY, description: "resolved dependencies" },
  { ...records, folder: "toolchains", description: "facts about installed tools" },
  { ...records, folder: "variables", names: KEY, description: "the variables that downloaded crates read" },
  { ...records, folder: "locks", description: "locks" },
  { ...legacy, folder: "engines", names: /^rust-\d/, description: "engines of an earlier paxc" },
  { ...legacy, ...project, folder: "apps", description: "projects of an earlier paxc" },
  {
    ...legacy,
    folder: "wasm-bindgen",
    names: /^\d+\.\d+\.\d/,
    description: "wasm-bindgen of an earlier paxc",
  },
];
