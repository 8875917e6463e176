export { findEntry, listEntries, provideEntry } from "./entries.ts";
export type { BuildEntry, EntryRequest, StoreEntry } from "./entries.ts";
export type { EntryKind } from "./entry-index.ts";
export { evict } from "./evict.ts";
export { DAY, MEMO_FOLDER } from "./folders.ts";
export { projectFolder, useProjectFolder } from "./project-folder.ts";
export { pruneCache } from "./prune.ts";
