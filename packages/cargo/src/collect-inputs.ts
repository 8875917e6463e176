import { isInside, statIfPresent } from "@paxc/system";
import { dirname, join, relative, resolve } from "node:path";
import type { CompileInputs } from "./build-types.ts";
import { isApp, type Build } from "./build.ts";
import type { Artifact, CargoMessage } from "./cargo-messages.ts";
import { artifactInputs, buildScriptInputs, readDepInfo, type UnitInputs } from "./dep-info.ts";
import { GENERATED } from "./support-crates.ts";
import { linkedPackages } from "./write-workspace.ts";

/** Cargo sets these itself, from the manifests. */
const CARGOS_OWN = /^(PAXC_BINDINGS|OUT_DIR|CARGO(_(PKG_.*|MANIFEST_.*|CRATE_NAME|PRIMARY_PACKAGE))?)$/;

/** Also tells the history, which must learn of the packages that were built even if the app was not. */
export function collectInputs(build: Build, messages: readonly CargoMessage[]): CompileInputs {
  const { folder, workspace, history } = build;
  const paths = new Set<string>();
  const env = new Set<string>();
  const artifacts = messages.filter((message) => message.reason === "compiler-artifact");

  function add({ package_id, manifest_path }: Artifact, read: () => UnitInputs): void {
    const slot = relative(folder.workspace, dirname(manifest_path));
    if (!package_id.startsWith("path+") || slot.startsWith(`${GENERATED}/`)) return;
    const linked = linkedPackages(workspace).find((candidate) => candidate.slot === slot);
    const link = linked && `${slot}/${history.linkNameOf(linked)}/`;
    const inputs = read();
    const real = inputs.paths
      .map((path) =>
        link && path.startsWith(link)
          ? join(linked.linked, path.slice(link.length))
          : resolve(folder.workspace, path),
      )
      .filter((path) => !isInside(folder.root, path));
    for (const path of real) paths.add(path);
    for (const name of inputs.env) if (!CARGOS_OWN.test(name)) env.add(name);
    if (linked) history.noteInputs(linked, real);
  }

  for (const artifact of artifacts) {
    const isFinal = isApp(build, artifact) || artifact.target.kind.includes("bin");
    add(artifact, () => (isFinal ? readDepInfo(folder.appDepInfo) : artifactInputs(artifact)));
  }
  for (const message of messages) {
    if (message.reason !== "build-script-executed") continue;
    const script = artifacts.find(({ package_id }) => package_id === message.package_id);
    if (script) add(script, () => buildScriptInputs(message.out_dir));
  }
  history.save();
  const sorted = [...paths].sort();
  return {
    files: sorted.filter((path) => !isFolder(path)),
    folders: sorted.filter(isFolder),
    env: [...env].sort(),
  };
}

function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() ?? false;
}
