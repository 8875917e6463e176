import { ToolError } from "@paxc/diagnostics";
import {
  cachePath,
  digestOfFile,
  exists,
  keyOf,
  readRecord,
  realPathOf,
  relativeTo,
  remove,
  stampOf,
  writeRecord,
} from "@paxc/system";
import { DAY, evict } from "@paxc/store";
import { join } from "@paxc/system/path";
import type { BuildPlan } from "../build-plan.ts";
import type { Resolution } from "./resolution.ts";

/** A key for each thing, other than the project's files, that a resolution is made under. */
export type Conditions = Readonly<Record<string, string>>;

export interface CachedResolution {
  readonly conditions: Conditions;
  readonly resolution: Resolution;
  /** The plan is five times the size and only cargo needs it, so it has a file of its own, named by this. */
  readonly planKey: string;
  readonly planStamp: string | undefined;
}

/** A language server asks after every keystroke. */
let lastRead: { readonly key: string; readonly cached: CachedResolution | undefined } | undefined;

/** The cache's entry for one project, target and set of features. */
export class ResolutionCache {
  readonly folder: string;
  readonly #directory: string;
  readonly #conditions: Conditions;

  constructor(directory: string, variant: unknown, conditions: Conditions) {
    this.folder = cachePath("resolutions", keyOf(directory, variant));
    this.#directory = directory;
    this.#conditions = conditions;
  }

  read(): CachedResolution | undefined {
    const file = join(this.folder, "resolution");
    const key = `${file} ${stampOf(file)}`;
    if (lastRead?.key !== key) lastRead = { key, cached: readRecord(file) };
    return lastRead.cached;
  }

  /** Why `cached` no longer holds, if it does not. */
  staleness({ conditions, resolution, planKey, planStamp }: CachedResolution): string | undefined {
    const { digests, presence, links, downloads } = resolution;
    const condition = Object.keys(conditions).find((name) => conditions[name] !== this.#conditions[name]);
    if (condition) return `${condition} changed`;
    const file =
      Object.keys(digests).find((path) => (digestOfFile(path) ?? null) !== digests[path]) ??
      Object.keys(presence).find((path) => exists(path) !== presence[path]) ??
      Object.keys(links).find((path) => realPathOf(path) !== links[path]);
    if (file) return `${relativeTo(this.#directory, file)} changed`;
    if (stampOf(this.#planFile(planKey)) !== planStamp) return "its record in the cache changed";
    // Cargo cleans up sources that it has not used for a while.
    const lost = Object.keys(downloads).find((name) => !exists(downloads[name]!));
    return lost && `cargo no longer has ${lost}`;
  }

  /** Returns what `read` now gives, so that a fresh resolution is exactly what a cached one will be. */
  write(resolution: Resolution, plan: BuildPlan): CachedResolution {
    const planKey = keyOf(plan);
    writeRecord(this.#planFile(planKey), plan);
    const cached = {
      conditions: this.#conditions,
      resolution,
      planKey,
      planStamp: stampOf(this.#planFile(planKey)),
    };
    writeRecord(join(this.folder, "resolution"), cached);
    // An earlier plan is not removed at once, as a build that is under way may be about to read it.
    evict(join(this.folder, "plans"), { age: DAY });
    evict(cachePath("resolutions"), { age: 30 * DAY });
    return JSON.parse(JSON.stringify(cached));
  }

  findPlan({ planKey }: CachedResolution): BuildPlan | undefined {
    return readRecord(this.#planFile(planKey));
  }

  plan(cached: CachedResolution): BuildPlan {
    const plan = this.findPlan(cached);
    if (plan) return plan;
    remove(join(this.folder, "resolution"));
    throw new ToolError(`${this.folder} was changed during the build; build again`);
  }

  #planFile(key: string): string {
    return join(this.folder, "plans", key);
  }
}
