import { evict, DAY, useProjectFolder } from "@paxc/store";
import { makeFolder, readRecord, realPathOf, remove, writeRecord, listNames } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Project } from "../project.ts";
import { targetIn, workspaceIn } from "../wrapper/run-wrapped.ts";

/** What a run of cargo makes. Each has a folder of its own, so none waits for another or undoes its work. */
export type Product = "library" | "served" | "gallery" | "served-gallery" | "launcher" | "tests" | "lint";

/** Incremental state takes tens of megabytes for each build of a crate, and is only ever a saving. */
const INCREMENTAL_AGE = 14 * DAY;

/** Where one project is compiled, for one triple, profile and product. It lies in the cache. */
export class BuildFolder {
  readonly path: string;
  readonly lock: string;
  readonly workspace: string;
  readonly bindings: string;
  /** What the last link without Apple's SDK took from libSystem. */
  readonly systemSymbols: string;
  readonly #project: Project;

  constructor(project: Project, product: Product) {
    const { directory, triple, profile } = project;
    this.#project = project;
    this.path = realPathOf(join(useProjectFolder(directory), "cargo", `${triple}-${profile}-${product}`));
    this.lock = `${this.path}.lock`;
    this.workspace = workspaceIn(this.path);
    this.bindings = join(this.path, "bindings.rs");
    this.systemSymbols = join(this.path, "system-symbols");
  }

  record(name: "history" | "ledger" | "stamps" | "unified" | "replay" | "resolution"): string {
    return join(this.path, `${name}.record`);
  }

  /** Call it with the lock held. What another compiler or wrapper left is removed, never read. */
  open(owner: string): void {
    const file = join(this.path, "owner.record");
    if (readRecord<string>(file) === owner) return;
    remove(file);
    for (const name of listNames(this.path)) remove(join(this.path, name));
    makeFolder(this.path);
    writeRecord(file, owner);
  }

  prune(): void {
    const { triple, profile } = this.#project;
    evict(join(targetIn(this.path), triple, profile, "incremental"), { age: INCREMENTAL_AGE });
  }
}
