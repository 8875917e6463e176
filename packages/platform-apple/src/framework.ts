import { copied, written, type PlannedFile } from "@paxc/platform-shared";
import { readBytes } from "@paxc/system";
import { MINIMUM_VERSIONS, PLATFORM_NAMES, type AppleSdk } from "@paxc/toolchain";
import { join } from "node:path";
import { LAUNCHER, XCFRAMEWORK } from "./layout.ts";
import type { AppleMetadata } from "./metadata.ts";
import type { PlannedLink, Planning } from "./package.ts";
import { writeDictionary, type Dictionary } from "./property-list.ts";
import { universalBinary } from "./universal.ts";

const NAME = "PaxCartridge";
/** The header is the same in each of the placeholder's frameworks. */
const PLACEHOLDER = `native/${XCFRAMEWORK}/ios-arm64/${NAME}.framework`;
const INTERFACE = [`Headers/${NAME}.h`, "Modules/module.modulemap"];

/** Adds the xcframework and the launcher, and gives the links that a framework for macOS has. */
export function addBinaries(metadata: AppleMetadata, { request, files }: Planning): PlannedLink[] {
  const { sdk, slices, programs, hostCrate } = request;
  const [isMac, isSimulator] = [sdk === "macosx", sdk === "iphonesimulator"];
  const platform = isMac ? "macos" : "ios";
  const architectures = slices.map(({ architecture }) => architecture);
  const identifier = [platform, architectures.join("_"), ...(isSimulator ? ["simulator"] : [])].join("-");
  const framework = `${XCFRAMEWORK}/${identifier}/${NAME}.framework`;
  const contents = isMac ? `${framework}/Versions/A` : framework;
  const resources = isMac ? `${contents}/Resources` : contents;

  files.set(
    binary(
      LAUNCHER,
      slices.map(({ launcher }) => launcher),
    ),
  );
  files.set(
    binary(
      `${contents}/${NAME}`,
      slices.map(({ library }) => library),
    ),
  );
  for (const path of INTERFACE) files.set(copied(`${contents}/${path}`, join(hostCrate, PLACEHOLDER, path)));
  for (const [name, program] of Object.entries(programs)) files.set(written(`${resources}/${name}`, program));
  files.set(written(`${resources}/Info.plist`, writeDictionary(frameworkInfo(metadata, sdk))));

  const library = {
    BinaryPath: `${NAME}.framework/${isMac ? "Versions/A/" : ""}${NAME}`,
    LibraryIdentifier: identifier,
    LibraryPath: `${NAME}.framework`,
    SupportedArchitectures: architectures,
    SupportedPlatform: platform,
    ...(isSimulator && { SupportedPlatformVariant: "simulator" }),
  };
  const index = {
    AvailableLibraries: [library],
    CFBundlePackageType: "XFWK",
    XCFrameworkFormatVersion: "1.0",
  };
  files.set(written(`${XCFRAMEWORK}/Info.plist`, writeDictionary(index)));

  if (!isMac) return [];
  const current = (name: string) => ({ path: `${framework}/${name}`, target: `Versions/Current/${name}` });
  return [
    { path: `${framework}/Versions/Current`, target: "A" },
    ...[NAME, "Headers", "Modules", "Resources"].map(current),
  ];
}

function binary(path: string, slices: readonly string[]): PlannedFile {
  if (slices.length === 1) return copied(path, slices[0]!);
  return written(path, universalBinary(slices.map((slice) => readBytes(slice))));
}

function frameworkInfo({ bundleIdentifier, version, buildNumber }: AppleMetadata, sdk: AppleSdk): Dictionary {
  return {
    CFBundleExecutable: NAME,
    CFBundleIdentifier: `${bundleIdentifier}.cartridge`,
    CFBundleInfoDictionaryVersion: "6.0",
    CFBundleName: NAME,
    CFBundlePackageType: "FMWK",
    CFBundleShortVersionString: version,
    CFBundleSupportedPlatforms: [PLATFORM_NAMES[sdk]],
    CFBundleVersion: buildNumber,
    ...(sdk === "macosx"
      ? { LSMinimumSystemVersion: MINIMUM_VERSIONS.macos }
      : { MinimumOSVersion: MINIMUM_VERSIONS.ios }),
  };
}
