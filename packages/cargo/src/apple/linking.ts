import { configVariable } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { cachePath, isExecutable, makeFolder } from "@paxc/system";
import {
  MINIMUM_VERSIONS,
  PLATFORM_NAMES,
  rustLld,
  sdkOf,
  UPDATE_RUST,
  type AppleSdk,
  type Toolchain,
} from "@paxc/toolchain";
import type { Workbench } from "../compile-app/cargo-run.ts";
import type { Linking } from "../compile-app/compile-app.ts";
import { checkSystemSymbols } from "./system-symbols.ts";

const DEPLOYMENT = {
  MACOSX_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.macos,
  IPHONEOS_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.ios,
};

const STUB_PLATFORMS: Readonly<Record<AppleSdk, string>> = {
  macosx: "macos",
  iphoneos: "ios",
  iphonesimulator: "ios-simulator",
};

/** `options` are ones that both clang and lld take. */
export function appleLinking(
  { project, folder, tool }: Workbench,
  hasSdk: boolean,
  options: readonly string[],
): Linking {
  const { triple, toolchain } = project;
  const sdk = sdkOf(triple);
  const flags = sdk ? options.map((option) => `-Clink-arg=${option}`) : [];
  if (!sdk || hasSdk || project.plan().config.linker)
    return { flags, env: DEPLOYMENT, keyedEnv: DEPLOYMENT, check: () => {} };
  return {
    flags,
    env: {
      ...DEPLOYMENT,
      ...stubLinking(toolchain, triple, tool.appleLinker),
      PAXC_SYSTEM_SYMBOLS: folder.systemSymbols,
    },
    keyedEnv: DEPLOYMENT,
    check: () => checkSystemSymbols(project, folder.systemSymbols),
  };
}

/** The variables that have cargo link for one of Apple's triples with `linker`, against stubs that it makes. */
export function stubLinking(toolchain: Toolchain, triple: string, linker: string): Record<string, string> {
  const [lld, sdk] = [rustLld(toolchain), sdkOf(triple)!];
  if (!isExecutable(lld)) {
    throw new ToolError(`linking without Apple's SDK needs Rust's lld, but there is no ${lld}`, UPDATE_RUST);
  }
  return {
    [configVariable("target", triple, "linker")]: linker,
    PAXC_LLD: lld,
    PAXC_APPLE_PLATFORM: STUB_PLATFORMS[sdk],
    SDKROOT: emptySdk(sdk),
  };
}

/**
 * With none, rustc would ask xcrun for one. A Mac's own build scripts and macros get the variable too, and rustc
 * passes it over for those only if its path names another platform.
 */
function emptySdk(sdk: AppleSdk): string {
  const folder = cachePath("toolchains", `${PLATFORM_NAMES[sdk]}.platform`);
  makeFolder(folder);
  return folder;
}
