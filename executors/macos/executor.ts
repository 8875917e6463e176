import type { ExecutorContext } from "@nx/devkit";
import { buildForApple, type AppleOptions } from "../apple.ts";
import type { ExecutorResult } from "../options.ts";

export default function macos(options: AppleOptions, context: ExecutorContext): Promise<ExecutorResult> {
  return buildForApple("macos", options, context);
}
