import { expect } from "@jest/globals";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse, parseOpenStep } from "plist";
import { architecturesOf, expectSystemImportsOnly, readMachO } from "./mach-o.ts";

const XCFRAMEWORK = "common/pax-swift-cartridge/PaxCartridge.xcframework";

export type Platform = "macos" | "ios" | "iossimulator";

export const readPlist = (...path: string[]) => parse(readFileSync(join(...path), "utf8"));

/** A package's parts, read with another parser than the one that wrote the project. */
export function readPackage(folder: string) {
  const platform = existsSync(join(folder, "macos")) ? "macos" : "ios";
  const root = join(folder, platform, `pax-app-${platform}`);
  const sources = join(root, `pax-app-${platform}`);
  const text = readFileSync(`${sources}.xcodeproj/project.pbxproj`, "utf8");
  const { objects, rootObject } = parseOpenStep(text);
  const apps = Object.values(objects).filter(({ productType }) => productType?.endsWith(".application"));
  const [library, ...others] = readPlist(folder, XCFRAMEWORK, "Info.plist").AvailableLibraries;
  expect(others).toEqual([]);
  return {
    ...{ root, objects, library },
    mainGroup: objects[objects[rootObject].mainGroup],
    appSettings: apps
      .flatMap(({ buildConfigurationList }) => objects[buildConfigurationList].buildConfigurations)
      .map((id) => objects[id].buildSettings),
    info: readPlist(sources, "Info.plist"),
    entitlements: readPlist(sources, `pax_app_${platform}.entitlements`),
    iconSet: join(sources, "Assets.xcassets/AppIcon.appiconset"),
    framework: join(folder, XCFRAMEWORK, library.LibraryIdentifier, library.LibraryPath),
    assets: join(folder, "common/pax-swift-cartridge/Sources/PaxCartridgeAssets/Resources/assets"),
  };
}

/** Every plist parses, and every file that one of them or the project names is there. */
export function expectWholePackage(folder: string): void {
  const { root, objects, mainGroup, appSettings, library, framework, iconSet } = readPackage(folder);
  const inGroup = ({ path = "", children, sourceTree }, above: string): string[] => {
    if (sourceTree === "BUILT_PRODUCTS_DIR") return [];
    const here = join(sourceTree === "SOURCE_ROOT" ? root : above, path);
    return children ? children.flatMap((id) => inGroup(objects[id], here)) : [here];
  };
  const isMac = library.SupportedPlatform === "macos";
  const named = [
    ...inGroup(mainGroup, root),
    ...Object.values(objects).flatMap(({ relativePath }) =>
      relativePath ? join(root, relativePath, "Package.swift") : [],
    ),
    ...appSettings.flatMap((settings) => [
      join(root, settings.INFOPLIST_FILE),
      join(root, settings.CODE_SIGN_ENTITLEMENTS),
      join(root, JSON.parse(settings.DEVELOPMENT_ASSET_PATHS)),
      settings.PAX_NATIVE_EXECUTABLE.replace("$(SRCROOT)", () => root),
    ]),
    ...JSON.parse(readFileSync(join(iconSet, "Contents.json"), "utf8")).images.map(({ filename }) =>
      join(iconSet, filename),
    ),
    join(dirname(framework), library.BinaryPath),
    join(framework, readPlist(framework, isMac ? "Resources" : "", "Info.plist").CFBundleExecutable),
    ...["Headers/PaxCartridge.h", "Modules/module.modulemap", `${isMac ? "Resources/" : ""}program.bin`].map(
      (it) => join(framework, it),
    ),
  ];
  expect(named.filter((path) => path.endsWith(".swift")).length).toBeGreaterThan(5);
  expect(named.filter((path) => !existsSync(path))).toEqual([]);
  const plists = readdirSync(folder, { recursive: true }).filter((path) =>
    /\.(plist|entitlements)$/.test(path),
  );
  for (const path of plists) expect(readPlist(folder, path)).toBeInstanceOf(Object);
}

/** The library and the executable are what Pax's host and Apple's loader expect. */
export async function expectLoadable(
  folder: string,
  platform: Platform,
  architectures: string[],
): Promise<void> {
  const { framework, library: listed } = readPackage(folder);
  const [library, launcher] = [join(framework, "PaxCartridge"), join(folder, "launcher")];
  expect([
    await architecturesOf(library),
    await architecturesOf(launcher),
    listed.SupportedArchitectures,
  ]).toEqual(Array(3).fill(architectures));
  expect([listed.SupportedPlatform, listed.SupportedPlatformVariant ?? ""].join("")).toBe(platform);

  const header = readFileSync(join(framework, "Headers/PaxCartridge.h"), "utf8");
  const declared = [...header.matchAll(/\b(pax_\w+)\(/g)].map(([, name]) => name);
  expect(declared.length).toBeGreaterThan(20);
  const system = { platform, minimum: platform === "macos" ? "12.0" : "15.0" };
  for (const architecture of architectures) {
    const [cartridge, executable] = [
      await readMachO(library, architecture),
      await readMachO(launcher, architecture),
    ];
    expect(cartridge).toMatchObject({
      ...system,
      type: "DYLIB",
      installName: "@rpath/PaxCartridge.framework/PaxCartridge",
    });
    expect(
      [...declared, "pax_cartridge_program_id"].filter((name) => !cartridge.exports.includes(name)),
    ).toEqual([]);
    expect(cartridge.imports).toMatchObject({
      _objc_msgSend: "libobjc",
      _NSKeyValueChangeNewKey: "Foundation",
    });
    expectSystemImportsOnly(cartridge);

    const frameworks = `@executable_path/${platform === "macos" ? "../" : ""}Frameworks`;
    expect(executable).toMatchObject({ ...system, type: "EXECUTE", searchPaths: [frameworks] });
    expect(executable.imports).toMatchObject({ _dlopen: "libSystem" });
    expectSystemImportsOnly(executable);
  }
}
