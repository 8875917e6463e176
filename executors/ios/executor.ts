import type { ExecutorContext } from "@nx/devkit";
import { buildForApple, type AppleOptions } from "../apple.ts";
import type { ExecutorResult } from "../options.ts";

export interface IosOptions extends AppleOptions {
  readonly ipados?: boolean;
  readonly device?: string;
}

export default function ios(options: IosOptions, context: ExecutorContext): Promise<ExecutorResult> {
  return buildForApple(options.ipados ? "ipados" : "ios", options, context);
}
