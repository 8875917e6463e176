import { build, parse } from "@bacons/xcode/json";
import { written } from "@paxc/platform-shared";
import { MINIMUM_VERSIONS } from "@paxc/toolchain";
import type { PlistValue } from "plist";
import { readHostFile } from "./host.ts";
import { LAUNCHER, layoutOf, schemeOf } from "./layout.ts";
import type { AppleMetadata } from "./metadata.ts";
import type { PackageSummary, Planning } from "./package.ts";
import { isDictionary, readDictionary, writeDictionary, type Dictionary } from "./property-list.ts";

type Settings = Record<string, string>;

/** The little that we use of an object in a project file. */
interface ProjectObject {
  readonly isa: string;
  readonly name?: string;
  readonly productType?: string;
  readonly buildConfigurationList?: string;
  readonly buildConfigurations?: readonly string[];
  readonly buildSettings?: Settings;
}

/** Writes the app's identity into the project and its plists, so that Xcode builds it with no arguments. */
export function configureProject(
  metadata: AppleMetadata,
  planning: Planning,
): Pick<PackageSummary, "hasProvisioningProfile"> {
  const { request, files } = planning;
  const layout = layoutOf(request.target);
  const project = readHostFile(layout.projectFile, readProject, planning);
  const hostInfo = readHostFile(layout.infoPlist, readDictionary, planning);
  const hostEntitlements = readHostFile(layout.entitlements, readDictionary, planning);
  if (!project || !hostInfo || !hostEntitlements) return {};

  const { title, bundleIdentifier, version, buildNumber, team, provisioningProfile } = metadata;
  // Xcode would take `$(x)` in a title for a build setting. Then we expand the other entries in its stead.
  const isLiteral = title.includes("$");
  const shared = {
    ARCHS: request.slices.map(({ architecture }) => architecture).join(" "),
    ONLY_ACTIVE_ARCH: "NO",
  };
  const signing = team === undefined ? {} : { DEVELOPMENT_TEAM: team };
  const app = {
    PAX_APP_BUNDLE_IDENTIFIER: bundleIdentifier,
    PAX_NATIVE_EXECUTABLE: `$(SRCROOT)/../../${LAUNCHER}`,
    MARKETING_VERSION: version,
    CURRENT_PROJECT_VERSION: buildNumber,
    // Not on xcodebuild's command line, since a framework or a Swift package refuses to be given one.
    ...(provisioningProfile && { PROVISIONING_PROFILE_SPECIFIER: provisioningProfile }),
    ...(isLiteral && { INFOPLIST_EXPAND_BUILD_SETTINGS: "NO" }),
  };
  const objects = project.objects as Readonly<Record<string, ProjectObject>>;
  let hasProvisioningProfile = false;
  for (const { isa, productType, buildConfigurationList } of Object.values(objects)) {
    if (isa !== "PBXNativeTarget") continue;
    const isApp = productType === "com.apple.product-type.application";
    for (const id of objects[buildConfigurationList ?? ""]?.buildConfigurations ?? []) {
      const settings = objects[id]?.buildSettings ?? {};
      Object.assign(settings, shared, signing, isApp && app, { SUPPORTED_PLATFORMS: request.sdk });
      const isBuilt = objects[id]?.name?.toLowerCase() === request.profile;
      hasProvisioningProfile ||= isApp && isBuilt && namesProfile(settings);
    }
  }

  const authored = { ...hostInfo, ...metadata.infoPlist };
  const info = {
    ...(isLiteral
      ? (expanded(authored, { ...knownSettings(metadata, planning), ...app }) as Dictionary)
      : authored),
    CFBundleDisplayName: title,
    CFBundleName: title,
    CFBundleIdentifier: bundleIdentifier,
    CFBundleShortVersionString: version,
    CFBundleVersion: buildNumber,
  };
  // Only a signature puts an app for macOS in its sandbox, which closes loopback too.
  const isShutIn = request.target === "macos" && request.live && (team || request.live.hasIdentity);
  const loopback: Dictionary = isShutIn ? { "com.apple.security.network.client": true } : {};
  files.set(written(layout.projectFile, build(project)));
  files.set(written(layout.infoPlist, writeDictionary(info)));
  files.set(
    written(
      layout.entitlements,
      writeDictionary({ ...loopback, ...hostEntitlements, ...metadata.entitlements }),
    ),
  );
  return hasProvisioningProfile ? { hasProvisioningProfile } : {};
}

/** Xcode itself writes the setting with a condition, as in `[sdk=iphoneos*]`, after its name. */
function namesProfile(settings: Settings): boolean {
  return Object.entries(settings).some(([name, value]) => name.startsWith("PROVISIONING_PROFILE") && value);
}

function readProject(bytes: Buffer): ReturnType<typeof parse> | string {
  try {
    const project = parse(bytes.toString());
    return isDictionary(project.objects) ? project : "it has no `objects`";
  } catch (error) {
    return (error as Error).message.split("\n")[0]!;
  }
}

function knownSettings({ bundleIdentifier }: AppleMetadata, { request }: Planning): Settings {
  const name = schemeOf(request.target, request.profile);
  return {
    DEVELOPMENT_LANGUAGE: "en",
    EXECUTABLE_NAME: name,
    PRODUCT_NAME: name,
    PRODUCT_BUNDLE_IDENTIFIER: bundleIdentifier,
    PRODUCT_BUNDLE_PACKAGE_TYPE: "APPL",
    MACOSX_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.macos,
    IPHONEOS_DEPLOYMENT_TARGET: MINIMUM_VERSIONS.ios,
  };
}

function expanded(value: PlistValue, settings: Settings): PlistValue {
  if (typeof value === "string") {
    return value.replace(/\$[({](\w+)[)}]/g, (whole, name: string) =>
      Object.hasOwn(settings, name) ? settings[name]! : whole,
    );
  }
  if (Array.isArray(value)) return value.map((item) => expanded(item, settings));
  if (!isDictionary(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, expanded(item, settings)]));
}
