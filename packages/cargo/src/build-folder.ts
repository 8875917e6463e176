import { cachePath, writeIfChanged } from "@paxc/toolchain";
import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { BuildPlan } from "./build-plan.ts";
import type { Project } from "./project.ts";
import { BUILD_SCRIPT_LAUNCHER, RUSTC_WRAPPER } from "./rustc-wrapper.ts";

/**
 * Where every app on this machine is built with one toolchain. Builds take turns, and each writes its own
 * workspace at the same path, so cargo finds the engine fresh.
 */
export class BuildFolder {
  readonly root: string;
  readonly workspace: string;
  readonly target: string;
  readonly bindings: string;
  /** The wrapper leaves a copy of the app's dep-info here. */
  readonly appDepInfo: string;
  readonly lock: string;

  constructor({ toolchain }: Project) {
    const root = cachePath("engines", `rust-${toolchain.version}-${toolchain.id}`);
    mkdirSync(root, { recursive: true });
    this.root = realpathSync(root);
    this.workspace = join(this.root, "workspace");
    this.target = join(this.root, "target");
    this.bindings = join(this.root, "bindings.rs");
    this.appDepInfo = `${this.bindings}.d`;
    this.lock = join(this.root, "lock");
  }

  /** Writes what lies beside the workspace, and returns cargo's environment. */
  prepare(
    project: Project,
    { config, workspace }: BuildPlan,
    bindings: string,
  ): Record<string, string | undefined> {
    const wrapper = join(this.root, "rustc-wrapper");
    writeIfChanged(wrapper, RUSTC_WRAPPER, 0o755);
    writeIfChanged(join(this.root, "launch-build-script"), BUILD_SCRIPT_LAUNCHER, 0o755);
    // Written even if unchanged, so that the app is always linked anew: cargo puts no hash in the name of a
    // cdylib, and the file that is there may be another app's.
    writeFileSync(this.bindings, bindings);
    return {
      CARGO_TARGET_DIR: this.target,
      CARGO_BUILD_BUILD_DIR: this.target,
      RUSTC_WRAPPER: wrapper,
      // Cargo hashes this one's path into every member, and it is meant for tools such as clippy.
      RUSTC_WORKSPACE_WRAPPER: "",
      ...(config.droppedHostFlags ? { CARGO_ENCODED_RUSTFLAGS: config.rustflags.join("\x1f") } : {}),
      PAXC_USER_WRAPPER: config.rustcWrapper,
      PAXC_BUILD: this.root,
      PAXC_APP: join(this.workspace, workspace.app.slot),
      PAXC_APP_CRATE: project.graph.crates[project.graph.root]!.libName,
      PAXC_BINDINGS: this.bindings,
      CARGO_CRATE_NAME: undefined,
    };
  }
}
