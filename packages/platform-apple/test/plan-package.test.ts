// These plan against a tiny stand-in for pax-host. e2e/apple has the tests against the real one.
import { parse as parseProject } from "@bacons/xcode/json";
import { expect, test } from "@jest/globals";
import { readFileSync, writeFileSync } from "node:fs";
import { build, parse } from "plist";
import { useScratch } from "../../system/test/support.ts";
import { ejectHost, parseSelector, planPackage } from "../src/index.ts";
import { paxClisForIos } from "../src/bundle-identifier.ts";
import { CARTRIDGE_PACKAGE, layoutOf, RESOURCES, XCFRAMEWORK } from "../src/layout.ts";

const { path, write } = useScratch();

const PROJECT = `// !$*UTF8*$!
{ rootObject = ROOT; objects = {
  ROOT = { isa = PBXProject; targets = (APP, HOST); };
  APP = { isa = PBXNativeTarget; name = App; productType = "com.apple.product-type.application"; buildConfigurationList = APPLIST; };
  HOST = { isa = PBXNativeTarget; name = Host; productType = "com.apple.product-type.framework"; buildConfigurationList = HOSTLIST; };
  APPLIST = { isa = XCConfigurationList; buildConfigurations = (APPDEBUG); };
  HOSTLIST = { isa = XCConfigurationList; buildConfigurations = (HOSTDEBUG); };
  APPDEBUG = { isa = XCBuildConfiguration; name = Debug; buildSettings = { KEPT = YES; }; };
  HOSTDEBUG = { isa = XCBuildConfiguration; name = Debug; buildSettings = { }; };
}; }`;

const PROCESSORS = { arm64: 0x0100000c, x86_64: 0x01000007 };

function standInHost(target) {
  const { projectFile, infoPlist, entitlements } = layoutOf(target);
  const placeholder = `${XCFRAMEWORK}/ios-arm64/PaxCartridge.framework`;
  const files = {
    [projectFile]: PROJECT,
    [infoPlist]: build({ FromHost: true }),
    [entitlements]: build({}),
    [`${placeholder}/Headers/PaxCartridge.h`]: "",
    [`${placeholder}/Modules/module.modulemap`]: "",
    [`${placeholder}/PaxCartridge`]: "placeholder",
    [`${CARTRIDGE_PACKAGE}/Package.swift`]: "",
    [`${CARTRIDGE_PACKAGE}/release.sh`]: "",
    [`${RESOURCES}/logo.png`]: "Pax's",
  };
  for (const [name, text] of Object.entries(files)) write(`host/native/${name}`, text);
  return path("host");
}

/** The start of a Mach-O header, and then `length` bytes in all. */
function binary(name, architecture, length) {
  const bytes = Buffer.alloc(length, name);
  [0xfeedfacf, PROCESSORS[architecture], 3].forEach((word, at) => bytes.writeUInt32LE(word, at * 4));
  writeFileSync(path(`${name}-${architecture}`), bytes);
  return path(`${name}-${architecture}`);
}

async function planned({ target = "macos", architectures = ["arm64"], pax = {}, ...rest } = {}) {
  write("app/Cargo.toml", '[package]\nname = "my_shop"');
  const plan = await planPackage({
    ...{
      target,
      sdk: "macosx",
      profile: "debug",
      projectFolder: path("app"),
      hostCrate: standInHost(target),
    },
    host: { name: "my_shop", version: "1.2.0", pax },
    slices: architectures.map((architecture) => ({
      architecture,
      library: binary("library", architecture, 20_001),
      launcher: binary("launcher", architecture, 100),
    })),
    programs: { "program.bin": Buffer.from("program") },
    assetFolders: [path("app/assets")],
    ...rest,
  });
  const bytes = (name) => {
    const file = plan.files.find((it) => it.path === name);
    return file.bytes ?? readFileSync(file.source);
  };
  return { ...plan, bytes, text: (name) => bytes(name).toString(), paths: plan.files.map((it) => it.path) };
}

test.each([
  ["macos", "macosx", ["arm64", "x86_64"], "macos-arm64_x86_64", "Versions/A/Resources/"],
  ["ios", "iphoneos", ["arm64"], "ios-arm64", ""],
  ["ipados", "iphonesimulator", ["x86_64"], "ios-x86_64-simulator", ""],
])(
  "for %s and %s, the xcframework holds one framework, which its index names",
  async (target, sdk, architectures, identifier, resources) => {
    const { paths, text, bytes } = await planned({ target, sdk, architectures });
    const [library, ...others] = parse(text(`${XCFRAMEWORK}/Info.plist`)).AvailableLibraries;
    expect([library.LibraryIdentifier, library.SupportedArchitectures, others]).toEqual([
      identifier,
      architectures,
      [],
    ]);
    const folder = `${XCFRAMEWORK}/${identifier}`;
    expect(bytes(`${folder}/${library.BinaryPath}`).length).toBeGreaterThan(20_000);
    expect(text(`${folder}/PaxCartridge.framework/${resources}program.bin`)).toBe("program");
    expect(paths.filter((it) => it.startsWith(XCFRAMEWORK) && !it.startsWith(`${folder}/`))).toEqual([
      `${XCFRAMEWORK}/Info.plist`,
    ]);
  },
);

test("only a framework for macOS has links, and each leads to a planned file or folder", async () => {
  const { links, paths } = await planned();
  expect(links).toHaveLength(5);
  for (const link of links) {
    const target = link.path.replace(/[^/]+$/, link.target).replace("Current", "A");
    expect(paths.some((it) => `${it}/`.startsWith(`${target}/`))).toBe(true);
  }
  expect((await planned({ target: "ios", sdk: "iphoneos" })).links).toEqual([]);
});

test("two architectures make a universal binary, whose slices are whole and start on a page", async () => {
  const fat = (await planned({ architectures: ["arm64", "x86_64"] })).bytes("launcher");
  expect([fat.readUInt32BE(0), fat.readUInt32BE(4)]).toEqual([0xcafebabe, 2]);
  for (const [position, architecture] of ["arm64", "x86_64"].entries()) {
    const [processor, variant, offset, size, alignment] = [0, 1, 2, 3, 4].map((at) =>
      fat.readUInt32BE(8 + position * 20 + at * 4),
    );
    expect([processor, variant, alignment, offset % 2 ** 14]).toEqual([PROCESSORS[architecture], 3, 14, 0]);
    expect(fat.subarray(offset, offset + size)).toEqual(readFileSync(path(`launcher-${architecture}`)));
  }
});

test("every target gets the architectures and the team, and only the app its identity", async () => {
  const { text, summary } = await planned({ pax: { development_team: "OWN", title: "Shop" }, team: "GIVEN" });
  const { projectFile, infoPlist } = layoutOf("macos");
  const { APPDEBUG, HOSTDEBUG } = parseProject(text(projectFile)).objects;
  const shared = {
    ARCHS: "arm64",
    ONLY_ACTIVE_ARCH: "NO",
    DEVELOPMENT_TEAM: "GIVEN",
    SUPPORTED_PLATFORMS: "macosx",
  };
  expect(HOSTDEBUG.buildSettings).toEqual(shared);
  expect(APPDEBUG.buildSettings).toMatchObject({
    ...shared,
    KEPT: "YES",
    PAX_APP_BUNDLE_IDENTIFIER: "dev.pax.my-shop",
  });
  expect(parse(text(infoPlist))).toMatchObject({ FromHost: true, CFBundleName: "Shop" });
  expect(summary).toMatchObject({ scheme: "Pax macOS (Development)", team: "GIVEN" });
});

test("only the app gets a provisioning profile, and an ejected project's counts too", async () => {
  const ios = { target: "ios", sdk: "iphoneos" };
  const { text, summary } = await planned({ ...ios, pax: { ios: { provisioning_profile: "Shop Store" } } });
  const { projectFile } = layoutOf("ios");
  const { APPDEBUG, HOSTDEBUG } = parseProject(text(projectFile)).objects;
  const profiles = [APPDEBUG, HOSTDEBUG].map((it) => it.buildSettings.PROVISIONING_PROFILE_SPECIFIER);
  expect([profiles, summary.hasProvisioningProfile]).toEqual([["Shop Store", undefined], true]);

  expect((await planned(ios)).summary.hasProvisioningProfile).toBeUndefined();
  ejectHost({ target: "ios", projectFolder: path("app"), hostCrate: path("host") });
  write(
    `app/interfaces/${projectFile}`,
    PROJECT.replace("KEPT = YES", '"PROVISIONING_PROFILE_SPECIFIER[sdk=iphoneos*]" = Mine'),
  );
  expect((await planned(ios)).summary.hasProvisioningProfile).toBe(true);
});

test("a team with the default identifier gets a warning, which gives the identifiers that the app has had", async () => {
  const ios = { target: "ios", sdk: "iphoneos" };
  const { diagnostics, summary } = await planned({ ...ios, team: "T1" });
  expect(summary.bundleIdentifier).toBe("dev.pax.my-shop");
  const hint = expect.stringContaining(
    `\`dev.pax.my-shop\` from paxc and \`${paxClisForIos("my_shop", path("app"))}\``,
  );
  expect(diagnostics).toMatchObject([
    { code: "default-bundle-identifier", file: "Cargo.toml", since: 2, hint },
  ]);
  expect((await planned(ios)).diagnostics).toEqual([]);
  expect(
    (await planned({ ...ios, team: "T1", pax: { bundle_identifier: "com.example.shop" } })).diagnostics,
  ).toEqual([]);
});

test("pax-cli's identifier for iOS ends in a hash of the package's name and folder", () => {
  expect(paxClisForIos("_My_shop", "/Users/ann/café")).toBe("dev.pax.my-shop.19c41b01f1638d4c");
});

const CLIENT = "com.apple.security.network.client";
test.each([
  [{ team: "T1", live: { hasIdentity: false } }, true],
  [{ live: { hasIdentity: true } }, true],
  [{ live: { hasIdentity: false } }, undefined],
  [{ team: "T1" }, undefined],
  [{ live: { hasIdentity: true }, pax: { macos: { entitlements: { [CLIENT]: false } } } }, false],
])("for %j, the sandbox's leave to connect is %s", async (request, expected) => {
  const { text } = await planned(request);
  expect(parse(text(layoutOf("macos").entitlements))[CLIENT]).toBe(expected);
});

test("the host's scripts are left out, and its resources give way to assets of the same name", async () => {
  write("app/assets/images/logo.png", "mine");
  const { paths } = await planned();
  expect(paths.filter((it) => it.startsWith(CARTRIDGE_PACKAGE) && !it.startsWith(XCFRAMEWORK))).toEqual([
    `${CARTRIDGE_PACKAGE}/Package.swift`,
    `${RESOURCES}/assets/images/logo.png`,
  ]);
});

test("all faults of the metadata and the assets are reported at once", async () => {
  write("app/assets/a/x.png", "1");
  write("app/assets/b/x.png", "2");
  const { diagnostics } = await planned({ pax: { title: 3, bundle_identifier: "a b" } }).catch(
    (error) => error,
  );
  expect(diagnostics.map(({ code }) => code).sort()).toEqual([
    "asset-conflict",
    "invalid-apple-metadata",
    "invalid-apple-metadata",
  ]);
});

test("a plan depends on the ejected host before there is one, and then uses it", async () => {
  expect((await planned()).inputs.folders).toContain(path("app/interfaces/macos"));
  const eject = () => ejectHost({ target: "macos", projectFolder: path("app"), hostCrate: path("host") });
  const { written } = eject();
  const { infoPlist } = layoutOf("macos");
  write(`app/interfaces/${infoPlist}`, build({ Mine: true }));
  expect(eject()).toMatchObject({ written: [], kept: written });
  expect(parse((await planned()).text(infoPlist))).toHaveProperty("Mine", true);
});

test.each([
  [undefined, undefined, undefined],
  ["simulator", "simulator", undefined],
  ["device: My phone ", "device", "My phone"],
  ["devices of mine", undefined, "devices of mine"],
])("--ios-device %s selects the kind %s and the name %s", (text, kind, name) => {
  expect(parseSelector(text)).toEqual({ kind, name });
});
