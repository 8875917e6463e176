import { afterAll, beforeAll, expect, test } from "@jest/globals";
import { publishedCrate, resolveProject } from "@paxc/cargo";
import { ejectHost, planPackage } from "@paxc/platform-apple";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buildBinary } from "plist";
import { PNG } from "pngjs";
import { parse } from "smol-toml";
import { writeFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";
import { expectWholePackage, readPackage } from "./support/package.ts";

const TITLE = 'Tom & "Jerry" <1> $(x)';

let hostCrate: string;
beforeAll(async () => {
  hostCrate = await publishedCrate(await resolveProject(join(repository, "examples/app")), "pax-host");
});
afterAll(removeScratch);

function projectWith(metadata: string, files = {}) {
  const manifest = `[package]\nname = "my_shop"\nversion = "1.2.0-beta.1"\n\n[package.metadata.pax]\n${metadata}`;
  return scratchProject(
    { "Cargo.toml": manifest, binary: "compiled", ...files },
    { base: null, name: "my shop" },
  );
}

async function packaged(project, target = "macos") {
  const { name, version, metadata } = parse(project.read("Cargo.toml")).package;
  const { files, links } = await planPackage({
    ...{ target, hostCrate, profile: "debug", sdk: target === "macos" ? "macosx" : "iphoneos" },
    projectFolder: project.directory,
    host: { name, version, pax: metadata.pax },
    slices: [{ architecture: "arm64", library: project.path("binary"), launcher: project.path("binary") }],
    programs: { "program.bin": Buffer.from("program") },
    assetFolders: [project.path("assets")],
  });
  const folder = join(scratchFolder(), "the package");
  writeFiles(folder, Object.fromEntries(files.map((it) => [it.path, it.bytes ?? readFileSync(it.source)])));
  for (const { path, target } of links) symlinkSync(target, join(folder, path));
  expectWholePackage(folder);
  return readPackage(folder);
}

const faultsOf = (project, target?) =>
  packaged(project, target).then(
    () => [],
    ({ diagnostics }) =>
      diagnostics.map(({ code, file, line, message }) => `${code} ${file}:${line} ${message}`),
  );

test.each(["macos", "ios"])(
  "for %s, a project with no metadata is named after its package",
  async (target) => {
    const { info, appSettings } = await packaged(projectWith(""), target);
    expect(info).toMatchObject({
      CFBundleDisplayName: "my_shop",
      CFBundleIdentifier: "dev.pax.my-shop",
      CFBundleShortVersionString: "1.2.0",
      CFBundleExecutable: "$(EXECUTABLE_NAME)",
    });
    for (const settings of appSettings)
      expect(settings).toMatchObject({ PAX_APP_BUNDLE_IDENTIFIER: "dev.pax.my-shop", ARCHS: "arm64" });
  },
);

test.each(["macos", "ios"])(
  "for %s, a title stays text, and Xcode is kept from expanding it",
  async (target) => {
    const metadata = `title = '${TITLE}'\ninfo_plist = { Schemes = [{ Name = "$(PRODUCT_BUNDLE_IDENTIFIER).url" }] }`;
    const { info, appSettings } = await packaged(projectWith(metadata), target);
    expect(info).toMatchObject({
      CFBundleDisplayName: TITLE,
      CFBundleName: TITLE,
      Schemes: [{ Name: "dev.pax.my-shop.url" }],
    });
    expect(Object.keys(info).filter((key) => JSON.stringify(info[key]).includes("$("))).toEqual([
      "CFBundleDisplayName",
      "CFBundleName",
    ]);
    expect(appSettings.map((it) => it.INFOPLIST_EXPAND_BUILD_SETTINGS)).toEqual(appSettings.map(() => "NO"));
  },
);

test("iPadOS overrides iOS, which overrides the rest; a table overrides a file", async () => {
  const metadata = `title = "All"\nbuild_number = "7"\ndevelopment_team = "T1"\ninfo_plist = { A = 1, B = 1.5, C = [true] }
    [package.metadata.pax.ios]\ntitle = "Phone"\nbundle_identifier = "com.example.shop"\ninfo_plist_file = "extra.plist"
    info_plist = { D = "table" }\nentitlements = { groups = ["a"], push = true }
    [package.metadata.pax.ipados]\ntitle = "Pad"\nentitlements = { groups = ["b"] }
    [package.metadata.pax.macos]\nentitlements = { "com.apple.security.app-sandbox" = false }`;
  const project = projectWith(metadata, { "extra.plist": buildBinary({ A: 2, D: "file" }) });
  const pad = await packaged(project, "ipados");
  expect(pad.info).toMatchObject({
    CFBundleName: "Pad",
    CFBundleIdentifier: "com.example.shop",
    CFBundleVersion: "7",
    A: 2,
    B: 1.5,
    C: [true],
    D: "table",
  });
  expect([pad.entitlements, pad.appSettings[0].DEVELOPMENT_TEAM]).toEqual([
    { groups: ["b"], push: true },
    "T1",
  ]);
  const mac = await packaged(project);
  expect([mac.info.CFBundleName, mac.info.A, mac.entitlements["com.apple.security.app-sandbox"]]).toEqual([
    "All",
    1,
    false,
  ]);
});

test("an icon gets each size that the platform wants, and for iOS no alpha channel", async () => {
  const project = projectWith('icon = "icon.png"', {
    "icon.png": PNG.sync.write(new PNG({ width: 48, height: 48 })),
  });
  const read = (folder, name) => PNG.sync.read(readFileSync(join(folder, name)));
  const { iconSet } = await packaged(project);
  expect(["icon-16x16@1x.png", "icon-512x512@2x.png"].map((name) => read(iconSet, name).width)).toEqual([
    16, 1024,
  ]);
  const { width, alpha, data } = read((await packaged(project, "ios")).iconSet, "icon-1024x1024.png");
  expect([width, alpha, ...data.subarray(0, 3)]).toEqual([1024, false, 255, 255, 255]);
});

test("assets are copied, and replace the host's of the same name", async () => {
  const { assets } = await packaged(
    projectWith("", { "assets/a b/pax-logo.png": "mine", "assets/.DS_Store": "" }),
  );
  expect(readFileSync(join(assets, "a b/pax-logo.png"), "utf8")).toBe("mine");
  expect(() => readFileSync(join(assets, "images/pax-logo.png"))).toThrow("ENOENT");
  expect(await faultsOf(projectWith("", { "assets/a/x.png": "1", "assets/b/x.png": "2" }))).toEqual([
    expect.stringMatching(/^asset-conflict assets\/b\/x.png:1 .*assets\/a\/x.png/),
  ]);
});

test.each([
  ["title = 3", "must be a string"],
  ['title = "a\\u0001"', "a control character"],
  ['bundle_identifier = "my shop"', "may hold only"],
  ['marketing_version = "$(x)"', "may hold only"],
  ["entitlements = { a = true }", "cannot serve every platform"],
  ['info_plist = { CFBundleName = "x" }', "is set by `title`"],
  ["info_plist = { A = [nan] }", "not finite"],
  ['macos = { entitlements = { "get-task-allow" = true } }', "Xcode's signing"],
  ['info_plist_file = "none.plist"', "which is not there"],
  ['info_plist_file = "binary"', "not a property list"],
  ["macos = 1", "must be a table"],
])("`%s` is refused at its line", async (metadata, message) => {
  const [fault, ...others] = await faultsOf(projectWith(metadata));
  expect([fault, others]).toEqual([expect.stringMatching(/^invalid-apple-metadata Cargo.toml:6 /), []]);
  expect(fault).toContain(message);
});

const PLIST = '<plist version="1.0">\n<dict>\n<key>Place</key><string>café</string>\n</dict>\n</plist>';
const withPlist = (content) => projectWith('info_plist_file = "my.plist"', { "my.plist": content });

test("a property list may be in UTF-16", async () => {
  const { info } = await packaged(withPlist(Buffer.from(`\uFEFF${PLIST}`, "utf16le")));
  expect(info.Place).toBe("café");
});

test.each([
  ["in Latin-1", Buffer.from(PLIST, "latin1"), "not valid UTF-8 (line 3)"],
  ["with a tag left open", PLIST.replace("</string>", ""), "Missing end tag for element string (line 4"],
  ["of an array", "<plist><array/></plist>", "it holds no dictionary"],
])("a property list %s is refused with the cause", async (_, content, cause) => {
  expect(await faultsOf(withPlist(content))).toEqual([expect.stringContaining(cause)]);
});

test("an ejected host is built from, and a fault in it is named", async () => {
  const project = projectWith("");
  const eject = () => ejectHost({ target: "ios", projectFolder: project.directory, hostCrate });
  const sources = "interfaces/ios/pax-app-ios/pax-app-ios";
  expect(eject().kept).toEqual([]);
  project.write({
    [`${sources}/Info.plist`]: (text) => text.replace("<dict>", "<dict><key>Mine</key><true/>"),
  });
  expect(eject().written).toEqual([]);
  expect((await packaged(project, "ipados")).info.Mine).toBe(true);
  project.write({ [`${sources}.xcodeproj/project.pbxproj`]: "{ objects = (" });
  expect(await faultsOf(project, "ios")).toEqual([
    expect.stringContaining(
      `invalid-apple-host ${sources}.xcodeproj/project.pbxproj:1 \`project.pbxproj\` does not parse: `,
    ),
  ]);
});
