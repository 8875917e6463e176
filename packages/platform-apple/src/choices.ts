import type { AppOptions } from "@paxc/build";
import { ToolError, UsageError } from "@paxc/diagnostics";
import { APPLE_TRIPLES, defaultStage, INSTALL_XCODE, macArchitecture, xcodeVersion } from "@paxc/toolchain";
import type { AppleSdk, AppleStage, Architecture } from "@paxc/toolchain";
import type { Device } from "./xcode/devices.ts";

/** What the options and this machine settle about a build for Apple, before anything is compiled. */
export interface AppleChoices {
  readonly stage: AppleStage;
  /** Its version. */
  readonly xcode: string | undefined;
  readonly sdk: AppleSdk;
  readonly architectures: readonly Architecture[];
  /** The one that was named, or that the app is to run on. */
  readonly device: Device | undefined;
}

const WEB_OPTIONS = {
  basePath: "--base-path",
  precompress: "--precompress",
  sizeReport: "--size-report",
} as const;

export async function chooseForApple(options: AppOptions, { toRun = false } = {}): Promise<AppleChoices> {
  const { target, profile, signal, team, signingIdentity } = options;
  for (const [name, flag] of Object.entries(WEB_OPTIONS)) {
    if (options[name as keyof typeof WEB_OPTIONS])
      throw new UsageError(`${flag} is for the web, not for ${target}`);
  }
  if (team !== undefined && !/^[a-z\d]+$/i.test(team)) {
    throw new UsageError(`a team's id holds only letters and digits, so cannot be \`${team}\``);
  }
  const xcode = await xcodeVersion(signal);
  const stage = toRun ? "app" : (options.stage ?? defaultStage(xcode));
  if (stage === "app" && xcode === undefined) throw noXcode(options, toRun);

  const wanted = target === "macos" ? undefined : await chooseDevice(options, stage, toRun);
  const sdk = wanted === undefined ? "macosx" : wanted.kind === "device" ? "iphoneos" : "iphonesimulator";
  if (stage === "app" && signingIdentity !== undefined && sdk !== "iphonesimulator") {
    await (await import("./xcode/signing.ts")).requireIdentity(signingIdentity, { signal });
  }

  const all = Object.keys(APPLE_TRIPLES[sdk]) as Architecture[];
  const isUniversal = sdk === "iphoneos" || (sdk === "macosx" && profile === "release" && !toRun);
  const { arch = isUniversal ? "universal" : macArchitecture() } = options;
  const architectures = all.filter((it) => arch === "universal" || it === arch);
  if (architectures.length === 0)
    throw new UsageError(`there is no ${arch} for ${sdk}, only ${all.join(" and ")}`);
  return { stage, xcode, sdk, architectures, device: wanted?.device };
}

/** As under pax-cli, a release build is for devices and any other for the simulator, unless one is named. */
async function chooseDevice(
  { iosDevice, target, profile, signal }: AppOptions,
  stage: AppleStage,
  toRun: boolean,
): Promise<{ kind: Device["kind"]; device?: Device }> {
  if (iosDevice === undefined && !toRun) return { kind: profile === "release" ? "device" : "simulator" };
  const { findDevice, parseSelector } = await import("./xcode/devices.ts");
  const selector = parseSelector(iosDevice);
  const { kind, name } = selector;
  if (kind && !toRun && (name === undefined || stage === "package")) return { kind };
  const device = await findDevice(selector, target === "ipados", { signal });
  return { kind: device.kind, device };
}

function noXcode({ stage }: AppOptions, toRun: boolean): ToolError {
  const isMac = process.platform === "darwin";
  const missing = isMac ? "needs Xcode, and `xcodebuild -version` fails" : "needs a Mac with Xcode";
  const asked = stage === undefined ? "under CI a build makes the app, which" : "the app";
  const instead = "`--stage package` makes the framework and the Xcode project without it";
  const message = toRun ? `running the app ${missing}` : `${asked} ${missing}; ${instead}`;
  return new ToolError(message, isMac ? INSTALL_XCODE : undefined);
}
