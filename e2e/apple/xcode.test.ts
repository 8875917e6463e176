import { afterAll, afterEach, describe, expect, test } from "@jest/globals";
import { buildWithXcode, findDevice, launch, parseSelector, requireIdentity } from "@paxc/platform-apple";
import { ProjectError, ToolError, UsageError } from "@paxc/diagnostics";
import { X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { paxc } from "../support/paxc.ts";
import { baseProject, removeScratch, scratchFolder } from "../support/projects.ts";
import { CERTIFICATES } from "./support/certificates.ts";
import { devices, NO_XCODE, simulators, standInMac } from "./support/mac.ts";

const { PATH } = process.env;
afterEach(() => void (process.env["PATH"] = PATH));
afterAll(removeScratch);

function mac(answers = {}) {
  const made = standInMac(answers);
  process.env["PATH"] = made.env.PATH;
  return made;
}

function request({ team, hasProvisioningProfile, ...rest } = {}) {
  const summary = { project: "p.xcodeproj", scheme: "The App", team, hasProvisioningProfile };
  return {
    sdk: "macosx",
    profile: "debug",
    packageFolder: "/a package",
    workFolder: scratchFolder(),
    summary,
    ...rest,
  };
}

describe("xcodebuild", () => {
  test("builds the host, then the app", async () => {
    const { calls } = mac();
    const asked = request({ sdk: "iphonesimulator", profile: "release" });
    const products = join(asked.workFolder, "products");
    expect(await buildWithXcode(asked)).toEqual({ app: join(products, "The App.app"), isSigned: false });
    expect(calls()).toEqual(
      ["PaxHost", "The App"].map((scheme) => [
        ...[
          "xcodebuild",
          "-project",
          "/a package/p.xcodeproj",
          "-scheme",
          scheme,
          "-configuration",
          "Release",
        ],
        ...["-sdk", "iphonesimulator", "-destination", "generic/platform=iOS Simulator"],
        ...["-derivedDataPath", join(asked.workFolder, "derived"), "-quiet"],
        ...["CODE_SIGNING_ALLOWED=NO", "CODE_SIGNING_REQUIRED=NO", "CODE_SIGN_IDENTITY="],
        ...[`CONFIGURATION_BUILD_DIR=${products}`, "build"],
      ]),
    );
  });

  const automatic = [
    "-allowProvisioningUpdates",
    "CODE_SIGN_STYLE=Automatic",
    "CODE_SIGN_IDENTITY=Apple Development",
    "DEVELOPMENT_TEAM=T1",
  ];
  test.each([
    [{ profile: "release" }, ["generic/platform=macOS", "CODE_SIGN_IDENTITY=-"]],
    [
      { identity: "Developer ID", team: "T1" },
      ["CODE_SIGN_STYLE=Manual", "CODE_SIGN_IDENTITY=Developer ID", "DEVELOPMENT_TEAM=T1"],
    ],
    [{ sdk: "iphoneos", identity: "Apple Development", team: "T1" }, automatic],
    [
      { sdk: "iphoneos", identity: "Apple Distribution", team: "T1", hasProvisioningProfile: true },
      ["CODE_SIGN_STYLE=Manual", "CODE_SIGN_IDENTITY=Apple Distribution", "DEVELOPMENT_TEAM=T1"],
    ],
    [{ team: "T1" }, automatic],
    [{ sdk: "iphoneos", team: "T1" }, ["generic/platform=iOS", ...automatic]],
    [{ sdk: "iphoneos", team: "T1", device: "PHONE" }, ["id=PHONE", "-allowProvisioningDeviceRegistration"]],
  ])("signs for %j, and codesign verifies it", async (options, expected) => {
    const { calls } = mac();
    const { app, isSigned } = await buildWithXcode(request(options));
    const [host, built, verified] = calls();
    expect([host, built]).toEqual(Array(2).fill(expect.arrayContaining(expected)));
    expect([isSigned, verified]).toEqual([true, ["codesign", "--verify", "--deep", "--strict", app]]);
  });

  const keychain = (...certificates: string[]) => {
    const line = (pem: string) =>
      `  1) ${new X509Certificate(pem).fingerprint.replaceAll(":", "")} "Apple Development: Ann"\n`;
    return {
      "security find-identity": { stdout: certificates.map(line).join("") },
      "security find-certificate": { stdout: Object.values(CERTIFICATES).join("") },
    };
  };

  test.each([
    ["macosx", "shop", ["CODE_SIGN_STYLE=Manual", "DEVELOPMENT_TEAM=SHOP123456"]],
    ["iphoneos", "shop", ["CODE_SIGN_STYLE=Automatic", "DEVELOPMENT_TEAM=SHOP123456"]],
    ["macosx", "homemade", ["CODE_SIGN_STYLE=Manual"]],
  ])("for %s, the team is that of the certificate %s", async (sdk, name, expected) => {
    const { calls } = mac(keychain(CERTIFICATES[name]));
    await buildWithXcode(request({ sdk, identity: "Apple Development" }));
    const built = calls().find(([tool]) => tool === "xcodebuild")!;
    expect(built.filter((it) => /^(CODE_SIGN_STYLE|DEVELOPMENT_TEAM)=/.test(it))).toEqual(expected);
  });

  test.each([
    [{ identity: "Ann" }, "could be of the teams SHOP123456, CLUB123456"],
    [{ sdk: "iphoneos", identity: "Ann", team: "T1" }, "needs a provisioning profile"],
    [{ sdk: "iphoneos", identity: "Ann" }, "needs a provisioning profile"],
  ])("%j, which Xcode would refuse, is explained first", async (options, message) => {
    const { calls } = mac(keychain(CERTIFICATES.shop, CERTIFICATES.club));
    const error = await buildWithXcode(request(options)).catch((it) => it);
    expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringContaining(message)]);
    expect(calls().map(([tool]) => tool)).not.toContain("xcodebuild");
  });

  test.each([{}, { sdk: "iphoneos", profile: "release" }, { sdk: "iphonesimulator", team: "T1" }])(
    "leaves %j unsigned",
    async (options) => {
      const { calls } = mac();
      expect((await buildWithXcode(request(options))).isSigned).toBe(false);
      expect(calls().map(([tool]) => tool)).toEqual(["xcodebuild", "xcodebuild"]);
    },
  );

  test("a fault in the project is a diagnostic, with the whole log kept", async () => {
    mac({
      xcodebuild: { status: 65, stdout: "note: planning\nMain.swift:3:1: error: expected declaration\n" },
    });
    const asked = request();
    const error = await buildWithXcode(asked).catch((it) => it);
    expect(error).toBeInstanceOf(ProjectError);
    expect(error.diagnostics).toMatchObject([
      { code: "xcode-error", message: "Main.swift:3:1: error: expected declaration" },
    ]);
    expect(readFileSync(join(asked.workFolder, "xcodebuild.log"), "utf8")).toContain("note: planning");
  });

  test("a missing certificate and a bad signature are the machine's faults", async () => {
    mac({ xcodebuild: { status: 65, stderr: 'error: No signing certificate "iOS Development" found' } });
    await expect(buildWithXcode(request({ team: "T1" }))).rejects.toThrow(ToolError);
    mac({ codesign: { status: 1, stderr: "a sealed resource is missing" } });
    await expect(buildWithXcode(request({ team: "T1" }))).rejects.toThrow("signature: a sealed resource");
  });
});

test("an identity is looked for in the keychain, by name or hash", async () => {
  const { calls } = mac();
  for (const identity of ["-", "Apple Development", "ab".repeat(20)]) await requireIdentity(identity, {});
  expect(calls()).toEqual(Array(2).fill(["security", "find-identity", "-v", "-p", "codesigning"]));
  await expect(requireIdentity("Developer ID", {})).rejects.toThrow(
    "it has `Apple Development: Shop (TEAM123456)`",
  );
});

describe("devices", () => {
  const find = (selector?: string, wantsPad = false) => findDevice(parseSelector(selector), wantsPad, {});

  test.each([
    [undefined, false, "NEW"],
    ["simulator", true, "BOOTED-PAD"],
    ["simulator:iphone 6", false, "OLD"],
    ["device", false, "PHONE"],
    ["device:test", false, "PHONE"],
    ["new-pad", false, "NEW-PAD"],
  ])("%s, for an iPad %s, is %s", async (selector, wantsPad, id) => {
    mac();
    expect((await find(selector, wantsPad)).id).toBe(id);
  });

  test("they are listed as JSON", async () => {
    const { calls } = mac();
    await find("PHONE");
    expect(calls()).toEqual([
      ["xcrun", "simctl", "list", "--json", "devices", "available"],
      ["xcrun", "devicectl", "list", "devices", "--json-output", expect.stringMatching(/\.json$/)],
    ]);
  });

  test("they are read from Xcode 27's `properties` alone", async () => {
    const listed = (udid: string, state: string, reality: string) => ({
      properties: {
        connection: { state },
        state: { name: "A pad" },
        hardware: { udid, deviceType: "iPad", reality },
      },
    });
    const all = [
      listed("AWAY", "unavailable", "physical"),
      listed("UNREAL", "connected", "simulated"),
      listed("PAD", "connected", "physical"),
    ];
    mac({ "xcrun devicectl list": devices(...all) });
    expect(await find("device")).toEqual({ kind: "device", id: "PAD", name: "A pad", isPad: true });
  });

  test("none, an unknown one and several are each explained", async () => {
    mac();
    await expect(find("iPad")).rejects.toThrow(UsageError);
    await expect(find("Spare phone")).rejects.toThrow("this Mac has iPad Air (BOOTED-PAD)");
    mac({ "xcrun simctl list": simulators({}), "xcrun devicectl list": devices() });
    await expect(find()).rejects.toMatchObject({
      message: "this Mac has no iPhone simulator",
      remedy: "xcodebuild -downloadPlatform iOS",
    });
    await expect(find("device")).rejects.toThrow("no iPhone or iPad is connected");
  });

  const app = { app: "/out/The App.app", bundleIdentifier: "dev.pax.shop" };

  test("a simulator is started, given the app, and its output passed on", async () => {
    const { calls } = mac({ "xcrun simctl launch": { stdout: "hello\n" } });
    const lines = [];
    const device = { kind: "simulator", id: "NEW", name: "iPhone 16" };
    expect(await launch({ ...app, device }, { onStdoutLine: (line) => lines.push(line) })).toBe(true);
    expect(lines).toEqual(["hello"]);
    expect(calls()).toEqual([
      ["xcrun", "simctl", "bootstatus", "NEW", "-b"],
      ["open", "-a", "Simulator"],
      ["xcrun", "simctl", "install", "NEW", app.app],
      ["xcrun", "simctl", "launch", "--console", "--terminate-running-process", "NEW", "dev.pax.shop"],
    ]);
  });

  const simulated = { ...app, device: { kind: "simulator", id: "NEW", name: "iPhone 16" } };

  test("a simulator is shown in Device Hub where there is no Simulator, or is said to have no window", async () => {
    const lines = [];
    const options = { onStderrLine: (line) => lines.push(line) };
    const { calls } = mac({ "open -a Simulator": { status: 1 } });
    await launch(simulated, options);
    expect([calls()[2], lines]).toEqual([
      ["open", "-b", "com.apple.dt.Devices", "devices://device/open?id=NEW"],
      [],
    ]);
    mac({ open: { status: 1 } });
    expect([await launch(simulated, options), lines]).toEqual([
      true,
      [expect.stringContaining("iPhone 16 runs with no window")],
    ]);
  });

  test("simctl is asked to pass variables on to the app", async () => {
    mac({ "xcrun simctl launch": { variable: "SIMCTL_CHILD_PAXC_LIVE_EDITS" } });
    const lines = [];
    await launch(
      { ...simulated, env: { PAXC_LIVE_EDITS: "1:a:b" } },
      { onStdoutLine: (line) => lines.push(line) },
    );
    expect(lines).toEqual(["1:a:b"]);
  });

  test("a device is given the app, or says why not", async () => {
    const { calls } = mac();
    const device = { kind: "device", id: "PHONE", name: "Test phone" };
    await launch({ ...app, device }, {});
    expect(calls().map((call) => call.join(" "))).toEqual([
      `xcrun devicectl device install app --device PHONE ${app.app}`,
      "xcrun devicectl device process launch --device PHONE --console --terminate-existing dev.pax.shop",
    ]);
    mac({ "xcrun devicectl device install": { status: 1, stderr: "The device is locked." } });
    await expect(launch({ ...app, device }, {})).rejects.toThrow(
      "cannot install the app on Test phone: The device is locked.",
    );
  });
});

test.each([
  [["build", "-t", "macos", "--stage", "app"], NO_XCODE, {}, "`--stage package` makes the framework"],
  [["build", "-t", "ios"], NO_XCODE, { CI: "true" }, "under CI a build makes the app"],
  [["run", "-t", "macos"], NO_XCODE, {}, "running the app needs"],
  [["run", "-t", "ios"], { "xcrun simctl list": simulators({}) }, {}, "no iPhone simulator"],
  [["build", "-t", "macos", "--signing-identity", "Nobody"], {}, {}, "no signing identity `Nobody`"],
])("paxc %j stops before it compiles anything", async (args, answers, env, message) => {
  const { status, stderr } = await paxc([...args, baseProject], {
    env: { ...standInMac(answers).env, ...env },
  });
  expect(stderr).toContain(message);
  expect([status, stderr.includes("Compiling")]).toEqual([3, false]);
});

test("doctor knows Apple's targets, and does not miss Xcode", async () => {
  const { stdout } = await paxc(["doctor", "-t", "macos"], { env: standInMac(NO_XCODE).env });
  expect(stdout).toMatch(/^ok +aarch64-apple-darwin.*\n.*x86_64-apple-darwin[^]*^ok +Xcode: none here/m);
  const withXcode = await paxc(["doctor", "-t", "ios"], { env: standInMac().env });
  expect(withXcode.stdout).toMatch(/aarch64-apple-ios[^]*Xcode: Xcode 16\.2/);
});
