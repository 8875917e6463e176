import { tableAt } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { isExecutable, remove, writeIfChanged } from "@paxc/system";
import { MINIMUM_VERSIONS, rustLld, sdkOf, UPDATE_RUST } from "@paxc/toolchain";
import { targetVariable } from "@paxc/toolchain";
import { join } from "node:path";
import type { Linking } from "../cargo-run.ts";
import type { Project } from "../project.ts";
import { stubLinker, SYSTEM_SYMBOLS } from "./stub-linker.ts";
import { checkSystemSymbols } from "./system-symbols.ts";

const DEPLOYMENT = {
  MACOSX_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.macos,
  IPHONEOS_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.ios,
};

/** `options` are ones that both clang and lld take. */
export function appleLinking(project: Project, hasSdk: boolean, options: readonly string[]): Linking {
  const { triple, toolchain } = project;
  const sdk = sdkOf(triple);
  const variable = targetVariable(triple, "LINKER");
  const usersLinker =
    process.env[variable] ?? tableAt(project.plan().config.settings, "target", triple)["linker"];
  const flags = sdk ? options.map((option) => `-Clink-arg=${option}`) : [];
  if (!sdk || hasSdk || usersLinker) return { flags, prepare: () => DEPLOYMENT, check: () => {} };

  const lld = rustLld(toolchain);
  if (!isExecutable(lld)) {
    throw new ToolError(`linking without Apple's SDK needs Rust's lld, but there is no ${lld}`, UPDATE_RUST);
  }
  return {
    flags,
    prepare(folder) {
      writeIfChanged(join(folder, sdk, "rust-lld"), stubLinker(sdk), 0o755);
      remove(join(folder, sdk, SYSTEM_SYMBOLS));
      // With no SDKROOT, rustc would ask xcrun for one. It is empty of libraries.
      const [SDKROOT, linker] = [join(folder, sdk), join(folder, sdk, "rust-lld")];
      return { ...DEPLOYMENT, SDKROOT, PAXC_LLD: lld, [variable]: linker };
    },
    check: (folder) => checkSystemSymbols(project, join(folder, sdk, SYSTEM_SYMBOLS)),
  };
}
