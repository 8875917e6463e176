export { addAssets } from "./assets.ts";
export { describeOther, Disk, type PlanInputs } from "./disk.ts";
export { copied, digest, FileSet, written, type PlannedFile } from "./files.ts";
export { findIcon, iconAs, type NamedFile } from "./icon.ts";
export { CachedFile } from "./cached-file.ts";
export { filesUnder, type Planner } from "./planning.ts";
export { Report, spellKey, type MetadataKey } from "./report.ts";
export { assetFoldersOf, trackPlan } from "./track-plan.ts";
