// Where things are in pax-host's `native` folder, and so in a package.
import type { Profile } from "@paxc/cartridge";
import type { AppleTarget } from "./package.ts";

export const CARTRIDGE_PACKAGE = "common/pax-swift-cartridge";
export const XCFRAMEWORK = `${CARTRIDGE_PACKAGE}/PaxCartridge.xcframework`;
export const RESOURCES = `${CARTRIDGE_PACKAGE}/Sources/PaxCartridgeAssets/Resources`;
/** Ours. The project copies it into the app, as the app's executable. */
export const LAUNCHER = "launcher";

export interface HostLayout {
  readonly platform: "macos" | "ios";
  readonly project: string;
  readonly projectFile: string;
  readonly infoPlist: string;
  readonly entitlements: string;
  readonly iconSet: string;
}

export function layoutOf(target: AppleTarget): HostLayout {
  const platform = target === "macos" ? "macos" : "ios";
  const sources = `${platform}/pax-app-${platform}/pax-app-${platform}`;
  return {
    platform,
    project: `${sources}.xcodeproj`,
    projectFile: `${sources}.xcodeproj/project.pbxproj`,
    infoPlist: `${sources}/Info.plist`,
    entitlements: `${sources}/pax_app_${platform}.entitlements`,
    iconSet: `${sources}/Assets.xcassets/AppIcon.appiconset`,
  };
}

/** Also the name of the app, and of its executable. */
export function schemeOf(target: AppleTarget, profile: Profile): string {
  if (target !== "macos") return "Pax iOS (Development)";
  return profile === "release" ? "Pax macOS (Release)" : "Pax macOS (Development)";
}
