import { chooseEntry, type Library } from "@paxc/build";
import type { AppOptions, BuildResult, CartridgeResult, Platform, PlatformBuild, Session } from "@paxc/build";
import type { Observation, Step } from "@paxc/steps";
import { shownPath } from "@paxc/system";
import { APPLE_TRIPLES, hasSdk, requireTarget } from "@paxc/toolchain";
import { join } from "node:path";
import { chooseForApple, type AppleChoices } from "./choices.ts";
import type { AppleTarget, PackageSummary, Slice } from "./package.ts";
import { executableStep, libraryStep } from "./steps/compile.ts";
import {
  packageStep,
  xcodeStep,
  type PackageListing,
  type PackageParts,
  type SliceDigests,
} from "./steps/package.ts";

export const apple: Platform = {
  prepare: async (options) => appleBuild(options, await chooseForApple(options)),
  async eject({ target, directory }, hostCrate) {
    const { ejectHost } = await import("./host.ts");
    return ejectHost({ target: target as AppleTarget, projectFolder: directory, hostCrate });
  },
};

export interface AppleExtras extends Pick<BuildResult, "appBundle" | "notice"> {
  readonly summary: PackageSummary;
  readonly isSigned?: boolean;
}

export interface Packaged extends Pick<PackageParts, "cartridge" | "slices"> {
  readonly listing: PackageListing;
}

/** Where `paxc run` takes part in a build. */
export interface AppleHooks {
  /** The app will connect to paxc. */
  readonly takesEdits?: boolean;
  /** For the steps that run cargo. */
  readonly canIgnore?: Step<unknown>["canIgnore"];
  /** `inputs` are those of the steps that run cargo. */
  onCompiled?(inputs: readonly Observation[]): void;
  /** False ends the build before Xcode runs, and leaves the output as it is. */
  needsBundle?(packaged: Packaged): Promise<boolean>;
}

/** The cartridge to a library for each architecture, those to a package, and that to an app if one is wanted. */
export function appleBuild(
  options: AppOptions,
  choices: AppleChoices,
  hooks: AppleHooks = {},
): PlatformBuild<AppleExtras> {
  const { stage, sdk, architectures } = choices;
  const triple = APPLE_TRIPLES[sdk][architectures[0]!];
  const run: PlatformBuild<AppleExtras>["run"] = async (session, cartridge, destination) => {
    const { runner, statePath, withLock } = session;
    const { folder: output, lock } = destination;
    const slices = await compileSlices(session, cartridge, options, choices, hooks);
    const live = hooks.takesEdits ? { hasIdentity: options.signingIdentity !== undefined } : undefined;
    const parts = { cartridge, slices, sdk, team: options.team, live };
    if (stage === "package") {
      const step = packageStep(session, { ...parts, destination });
      const { summary } = await withLock(lock, output, "package", () => runner.run(step));
      return { summary, notice: unfinished(options, join(output, summary.project), choices) };
    }

    // Xcode works on a copy, so that its failure leaves the last good output alone.
    const copy = { folder: statePath(`package-${sdk}`), isExclusive: false, key: sdk };
    const packaged = await runner.run(packageStep(session, { ...parts, destination: copy }));
    if ((await hooks.needsBundle?.({ cartridge, slices, listing: packaged.detail() })) === false)
      return { summary: packaged.summary };
    const step = xcodeStep(session, {
      packaged,
      folder: copy.folder,
      destination,
      choices,
      identity: options.signingIdentity,
    });
    const { app, isSigned } = (await withLock(lock, output, "xcodebuild", () => runner.run(step))).summary;
    const notice = sdk === "iphoneos" && !isSigned ? UNSIGNED : undefined;
    return { summary: packaged.summary, appBundle: join(output, app), isSigned, notice };
  };
  return { triple, run };
}

const UNSIGNED = "The app is not signed, so no device will run it. Name a team with --ios-development-team.";

async function compileSlices(
  session: Session,
  cartridge: CartridgeResult,
  { entry: wanted, profiling = false }: AppOptions,
  { sdk, architectures, xcode }: AppleChoices,
  { canIgnore, onCompiled }: AppleHooks,
): Promise<(Slice & SliceDigests)[]> {
  const sessions = [];
  for (const architecture of architectures) {
    const own = await session.forTriple(APPLE_TRIPLES[sdk][architecture]!);
    // Now, and not after minutes spent on the other architecture.
    requireTarget(own.project.toolchain, own.project.triple);
    sessions.push({ architecture, own });
  }
  const linking = { hasSdk: hasSdk(sdk, xcode), xcode: hasSdk(sdk, xcode) ? xcode : undefined };
  const entry = chooseEntry(cartridge.summary.entries, wanted);
  const [slices, inputs]: [(Slice & SliceDigests)[], Observation[]] = [[], []];
  for (const { architecture, own } of sessions) {
    const compile = async (step: Step<Library>) => {
      const result = await own.runner.run({ ...step, canIgnore });
      inputs.push(...result.inputs);
      return result.summary;
    };
    const library = await compile(libraryStep(own, cartridge, profiling, { ...linking, entry }));
    const launcher = await compile(executableStep(own, linking));
    slices.push({
      architecture,
      library: library.path,
      launcher: launcher.path,
      digests: [library.digest, launcher.digest],
    });
  }
  onCompiled?.(inputs);
  return slices;
}

function unfinished(
  { target, profile, iosDevice, arch }: AppOptions,
  project: string,
  { xcode }: AppleChoices,
): string {
  const flags = [
    `--target ${target}`,
    profile === "release" && "--release",
    iosDevice !== undefined &&
      `--ios-device ${/^[\w:-]+$/.test(iosDevice) ? iosDevice : JSON.stringify(iosDevice)}`,
    arch !== undefined && `--arch ${arch}`,
  ];
  return [
    `Made the framework and the Xcode project, but no app${xcode === undefined ? ": that needs Xcode" : ""}.`,
    `On a Mac, finish it with \`paxc build ${flags.filter(Boolean).join(" ")} --stage app\`,`,
    `or open ${shownPath(process.cwd(), project)}.`,
  ].join("\n");
}
