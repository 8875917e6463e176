export { findEntry, listEntries, provideEntry, type BuildEntry, type StoreEntry } from "./entries.ts";
export type { EntryKind } from "./entry-index.ts";
export { evict } from "./evict.ts";
export { DAY, MEMO_FOLDER } from "./folders.ts";
export { projectFolder, useProjectFolder } from "./project-folder.ts";
export { formatSize } from "./prune/limit.ts";
export type { CacheReport, CacheRow } from "./prune/report.ts";
export { listCache, pruneCache, pruneCacheNow } from "./prune/schedule.ts";
export type { EntryRequest } from "./request.ts";
