import { faultAt } from "@paxc/cargo-model";
import { diagnose, ProjectError, startOf, ToolError, type SourceFile } from "@paxc/diagnostics";
import { installLinker, UPDATE_RUST, type CargoResult } from "@paxc/toolchain";

/** Cargo's cause, placed at the dependency that it names, if one of `manifests` has it. */
export function cargoFailure(
  { cause, isNetworkFailure }: Pick<CargoResult, "cause" | "isNetworkFailure">,
  manifests: readonly SourceFile[],
): Error {
  if (isNetworkFailure) return new ToolError(`cargo cannot reach the network: ${cause}`);
  if (/^cargo was killed|No space left on device|\(signal: 9\b/.test(cause)) return new ToolError(cause);
  if (/^rustc \S+ is not supported|feature `edition\d+` is required|lock file version/m.test(cause))
    return new ToolError(cause, UPDATE_RUST);
  if (/linker `.*` not found/.test(cause)) return new ToolError(cause, installLinker());

  const [, name] =
    /(?:requirement|package named|version for|failed to get|searched package name:) `([\w-]+)/.exec(cause) ??
    [];
  const manifest =
    name && manifests.find(({ text }) => new RegExp(`(?<![\\w-])${name}"?\\s*[=.\\]]`).test(text));
  if (manifest) return faultAt("cargo-error", manifest, name, cause);
  return new ProjectError([diagnose("cargo-error", startOf(manifests[0]?.path ?? "Cargo.toml"), cause)]);
}
