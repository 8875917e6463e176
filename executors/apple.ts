import type { ExecutorContext } from "@nx/devkit";
import { buildApp } from "@paxc/api";
import type { AppOptions, Target } from "@paxc/build";
import { outputFolder } from "./folders.ts";
import { takeOver } from "./handover.ts";
import type { CompileOptions, ExecutorResult } from "./options.ts";
import { runStep } from "./run-step.ts";

export interface AppleOptions
  extends
    CompileOptions,
    Pick<AppOptions, "stage" | "arch" | "team" | "signingIdentity" | "entry" | "profiling" | "expressions"> {
  readonly cartridgePath?: string;
  readonly outputPath?: string;
}

export function buildForApple(
  target: Exclude<Target, "web">,
  options: AppleOptions & { readonly device?: string },
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { stage, arch, team, signingIdentity, entry, profiling, expressions, device: iosDevice } = options;
  const platform = target === "macos" ? "macos" : "ios";
  const cartridgeFolder = takeOver(options.cartridgePath, platform, options, context);
  const out = outputFolder(options.outputPath, `dist/${platform}`, context);
  const chosen = { target, stage, arch, team, signingIdentity, entry, profiling, expressions, iosDevice };
  return runStep(options, context, (project) => buildApp({ ...project, ...chosen, cartridgeFolder, out }));
}
