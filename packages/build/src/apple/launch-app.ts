import { UsageError } from "@paxc/diagnostics";
import type { AppOptions, RunnableApp } from "../api.ts";
import { buildApple } from "./build-apple.ts";
import { chooseForApple } from "./choices.ts";

export async function buildLaunchable(options: AppOptions): Promise<RunnableApp> {
  const choices = await chooseForApple(options, { toRun: true });
  const result = await buildApple(options, choices);
  const { appBundle: app, summary, isSigned } = result;
  if (!app || !summary) return result;
  const { device } = choices;
  if (device?.kind === "device" && !isSigned) {
    throw new UsageError(
      `${device.name} runs only signed apps; name a team with --ios-development-team, or as \`development_team\` under [package.metadata.pax]`,
    );
  }
  const { launch } = await import("@paxc/platform-apple");
  return {
    ...result,
    launch: (onOutput) =>
      launch(
        { app, device, bundleIdentifier: summary.bundleIdentifier },
        { signal: options.signal, onStdoutLine: onOutput, onStderrLine: onOutput },
      ),
  };
}
