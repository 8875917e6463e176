import { runPipeline, type AppOptions, type RunnableApp } from "@paxc/build";
import { UsageError } from "@paxc/diagnostics";
import { chooseForApple, type AppleChoices } from "./choices.ts";
import { appleBuild, type AppleExtras } from "./platform.ts";

export interface LaunchOptions {
  readonly signal: AbortSignal | undefined;
  /** For the app, on this Mac or in a simulator. */
  readonly env?: Readonly<Record<string, string>>;
  onOutput(line: string): void;
}

/** Runs an app until it ends, and gives whether it ended well. */
export type Launcher = (options: LaunchOptions) => Promise<boolean>;

export async function buildLaunchable(options: AppOptions): Promise<RunnableApp> {
  const choices = await chooseForApple(options, { toRun: true });
  const result = await runPipeline(options, appleBuild(options, choices));
  const launch = launcherOf(result, choices);
  return launch ? { ...result, launch: (onOutput) => launch({ signal: options.signal, onOutput }) } : result;
}

/** Undefined if the build made no app. */
export function launcherOf(
  { appBundle: app, summary, isSigned }: Partial<AppleExtras>,
  { device }: AppleChoices,
): Launcher | undefined {
  if (!app || !summary) return undefined;
  if (device?.kind === "device" && !isSigned) {
    throw new UsageError(
      `${device.name} runs only signed apps; name a team with --ios-development-team, or as \`development_team\` under [package.metadata.pax]`,
    );
  }
  return async ({ signal, env, onOutput }) =>
    (await import("./xcode/launch.ts")).launch(
      { app, device, env, bundleIdentifier: summary.bundleIdentifier },
      { signal, onStdoutLine: onOutput, onStderrLine: onOutput },
    );
}
