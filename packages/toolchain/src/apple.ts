import { ToolError } from "@paxc/diagnostics";
import { isWindows, programName, run, isCi } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Toolchain } from "./rust.ts";
import { findExecutables } from "./search.ts";

/** By the name of its SDK. */
export type AppleSdk = "macosx" | "iphoneos" | "iphonesimulator";
export type Architecture = "arm64" | "x86_64";

/** `package` is a framework and an Xcode project, which any machine can make. `app` needs Xcode. */
export type AppleStage = "package" | "app";

export const APPLE_TRIPLES: Readonly<Record<AppleSdk, Partial<Record<Architecture, string>>>> = {
  macosx: { arm64: "aarch64-apple-darwin", x86_64: "x86_64-apple-darwin" },
  iphoneos: { arm64: "aarch64-apple-ios" },
  iphonesimulator: { arm64: "aarch64-apple-ios-sim", x86_64: "x86_64-apple-ios" },
};

/** As Xcode spells them. */
export const PLATFORM_NAMES: Readonly<Record<AppleSdk, string>> = {
  macosx: "MacOSX",
  iphoneos: "iPhoneOS",
  iphonesimulator: "iPhoneSimulator",
};

export const ALL_APPLE_TRIPLES = Object.values(APPLE_TRIPLES).flatMap((triples) => Object.values(triples));

/** The variable that gives cargo one of a triple's settings. */
export function targetVariable(triple: string, setting: "LINKER" | "RUSTFLAGS"): string {
  return `CARGO_TARGET_${triple.toUpperCase().replaceAll("-", "_")}_${setting}`;
}

/** The oldest systems that Pax's Swift hosts run on. */
export const MINIMUM_VERSIONS = { macos: "12.0", ios: "15.0" } as const;

export const INSTALL_XCODE = "sudo xcode-select --switch /Applications/Xcode.app";

export function sdkOf(triple: string): AppleSdk | undefined {
  const sdks = Object.keys(APPLE_TRIPLES) as AppleSdk[];
  return sdks.find((sdk) => Object.values(APPLE_TRIPLES[sdk]).includes(triple));
}

/** A framework for macOS holds symbolic links, which Windows lets only some users make. */
export function requireAppleHost(): void {
  if (isWindows)
    throw new ToolError(
      "apps for macOS and iOS cannot be built on Windows; use a Mac, or Linux or WSL for the package",
    );
}

/** This Mac's, or elsewhere that of most Macs. */
export function macArchitecture(): Architecture {
  return process.platform === "darwin" && process.arch === "x64" ? "x86_64" : "arm64";
}

/** Such as `Xcode 16.2 Build version 16C5032a`. A Mac without Xcode has an `xcodebuild` too, which fails. */
export async function xcodeVersion(signal?: AbortSignal): Promise<string | undefined> {
  const [xcodebuild] = findExecutables("xcodebuild");
  const answer = xcodebuild && (await run(xcodebuild, ["-version"], { signal, timeoutMs: 60_000 }));
  return answer && answer.ok ? answer.stdout.trim().replace(/\s+/g, " ") : undefined;
}

/** A CI job that made less than an app must not pass unless it asked to. */
export function defaultStage(xcode: string | undefined): AppleStage {
  return isCi() || xcode !== undefined ? "app" : "package";
}

/** Apple's command line tools hold the SDK for macOS, but only Xcode has those for iOS. */
export function hasSdk(sdk: AppleSdk, xcode: string | undefined): boolean {
  return process.platform === "darwin" && (sdk === "macosx" || xcode !== undefined);
}

/** Rust's own lld, which also links wasm. */
export function rustLld({ sysroot, host }: Toolchain): string {
  return join(sysroot, "lib/rustlib", host, "bin", programName("rust-lld"));
}
