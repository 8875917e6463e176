import { runPipeline, type AppOptions, type RunnableApp } from "@paxc/build";
import { UsageError } from "@paxc/diagnostics";
import { chooseForApple } from "./choices.ts";
import { appleBuild } from "./platform.ts";

export async function buildLaunchable(options: AppOptions): Promise<RunnableApp> {
  const choices = await chooseForApple(options, { toRun: true });
  const result = await runPipeline(options, appleBuild(options, choices));
  const { appBundle: app, summary, isSigned } = result;
  if (!app || !summary) return result;
  const { device } = choices;
  if (device?.kind === "device" && !isSigned) {
    throw new UsageError(
      `${device.name} runs only signed apps; name a team with --ios-development-team, or as \`development_team\` under [package.metadata.pax]`,
    );
  }
  const { launch } = await import("./xcode/launch.ts");
  return {
    ...result,
    launch: (onOutput) =>
      launch(
        { app, device, bundleIdentifier: summary.bundleIdentifier },
        { signal: options.signal, onStdoutLine: onOutput, onStderrLine: onOutput },
      ),
  };
}
