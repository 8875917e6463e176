import { cachePath, writeFileAtomic } from "@paxc/system";
import { ageOf, HOUR, ifPermitted } from "../folders.ts";
import { cacheLimit } from "./limit.ts";
import type { CacheReport } from "./report.ts";

/** Keeps the cache within its bounds after a build. It looks at most once an hour, unless the store has grown. */
export async function pruneCache({ hasGrown = false } = {}): Promise<void> {
  const limit = cacheLimit();
  const lastVisit = cachePath("pruned");
  if (!hasGrown && ageOf(lastVisit) < HOUR) return;
  ifPermitted(() => writeFileAtomic(lastVisit, ""));
  const { prune } = await import("./prune.ts");
  prune(limit, { trustsSizes: true });
}

/** Measures everything anew, and reports what was removed. */
export async function pruneCacheNow({ dryRun = false } = {}): Promise<CacheReport> {
  return (await import("./report.ts")).reportPruning(cacheLimit(), dryRun);
}

/** Reports what the cache holds. */
export async function listCache(): Promise<CacheReport> {
  return (await import("./report.ts")).reportContents(cacheLimit());
}
