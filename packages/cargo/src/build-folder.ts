import { cachePath, keyOf, listFolder, remove, writeFileAtomic, writeIfChanged } from "@paxc/system";
import { DAY, evict } from "@paxc/store";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { BuildPlan } from "./build-plan.ts";
import type { Project } from "./project.ts";
import { BUILD_SCRIPT_LAUNCHER, RUSTC_WRAPPER } from "./rustc-wrapper.ts";

/** Incremental state takes tens of megabytes for each of the user's crates, and is only ever a saving. */
const INCREMENTAL = { age: 14 * DAY, count: 24 };

/**
 * Where every app on this machine is built with one toolchain and profile. Builds take turns, and each writes
 * its own workspace at the same path, so cargo finds the engine fresh.
 */
export class BuildFolder {
  /** Shared by both profiles, as is `target`, in which cargo keeps them apart. */
  readonly root: string;
  readonly target: string;
  readonly workspace: string;
  readonly bindings: string;
  /** The wrapper leaves a copy of the dep-info of the app's library or executable here. */
  readonly appDepInfo: string;
  readonly lock: string;
  readonly ledger: string;
  readonly linker: string;
  /** The project's record of its sources. */
  readonly history: string;
  readonly #own: string;
  readonly #output: string;

  constructor({ toolchain, profile, triple, directory, target }: Project) {
    // On a Mac, Apple's builds set a deployment target, for which cargo would rebuild the macros that the web's use.
    const family = target === "web" ? "" : "-apple";
    const root = cachePath("engines", `rust-${toolchain.version}-${toolchain.id}${family}`);
    mkdirSync(root, { recursive: true });
    this.root = realpathSync(root);
    this.target = join(this.root, "target");
    this.#output = join(this.target, triple, profile);
    this.#own = join(this.root, profile);
    this.workspace = join(this.#own, "workspace");
    this.bindings = join(this.#own, "bindings.rs");
    this.appDepInfo = join(this.#own, "app.d");
    this.lock = join(this.#own, "lock");
    this.ledger = join(this.#own, "ledger");
    this.linker = join(this.#own, "linker");
    this.history = join(this.#own, "history", keyOf(directory, triple));
  }

  /** Bounds the cache. `app` is cargo's copy of the linked library, which no later build uses. */
  tidy(app: string): void {
    for (const copy of [app, join(dirname(app), "deps", basename(app))]) remove(copy);
    evict(join(this.#output, "incremental"), INCREMENTAL);
    evict(dirname(this.history), { age: 30 * DAY });
    evict(dirname(this.root), { age: 60 * DAY });
  }

  /** Writes what lies beside the workspace, and returns cargo's environment. */
  prepare(
    project: Project,
    { config, workspace }: BuildPlan,
    bindings: string | undefined,
  ): Record<string, string | undefined> {
    // Marks the toolchain as in use.
    writeFileAtomic(join(this.root, "used"), "");
    const wrapper = join(this.#own, "rustc-wrapper");
    writeIfChanged(wrapper, RUSTC_WRAPPER, 0o755);
    writeIfChanged(join(this.#own, "launch-build-script"), BUILD_SCRIPT_LAUNCHER, 0o755);
    // Written even if unchanged, so that the app is always linked anew: cargo puts no hash in the name of a
    // cdylib, and the file that is there may be another app's.
    writeFileSync(this.bindings, bindings ?? "");
    if (workspace.app.launcher) this.#removeExecutables(workspace.app.launcher.name);
    return {
      CARGO_TARGET_DIR: this.target,
      CARGO_BUILD_BUILD_DIR: this.target,
      RUSTC_WRAPPER: wrapper,
      // Cargo hashes this one's path into every member, and it is meant for tools such as clippy.
      RUSTC_WORKSPACE_WRAPPER: "",
      ...(config.droppedHostFlags ? { CARGO_ENCODED_RUSTFLAGS: config.rustflags.join("\x1f") } : {}),
      PAXC_USER_WRAPPER: config.rustcWrapper,
      PAXC_ROOT: this.root,
      PAXC_BUILD: this.#own,
      PAXC_APP: join(this.workspace, workspace.app.slot),
      PAXC_APP_CRATE: bindings === undefined ? "" : project.graph.crates[project.graph.root]!.libName,
      PAXC_BINDINGS: this.bindings,
      CARGO_CRATE_NAME: undefined,
      CARGO_BIN_NAME: undefined,
    };
  }

  /** So that the launcher is always linked anew too, and leaves its dep-info. */
  #removeExecutables(name: string): void {
    const deps = join(this.#output, "deps");
    for (const file of listFolder(deps) ?? []) {
      if (file.replace(/-[\da-f]{16}$/, "") === name.replaceAll("-", "_")) remove(join(deps, file));
    }
  }
}
