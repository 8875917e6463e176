import type { ExecutorContext } from "@nx/devkit";
import { writeCartridge } from "@paxc/build";
import { outputFolder } from "../folders.ts";
import { handOver, takeOver } from "../handover.ts";
import type { CompileOptions, ExecutorResult, Expressions } from "../options.ts";
import { runStep } from "../run-step.ts";

export interface CartridgeOptions extends CompileOptions {
  readonly manifestPath?: string;
  readonly cartridgePath?: string;
  readonly expressions?: Expressions;
}

export default function cartridge(
  options: CartridgeOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { release, features, expressions, manifestPath, cartridgePath } = options;
  const manifestFolder = takeOver(manifestPath, { release, features }, context);
  const folder = outputFolder(cartridgePath, "dist/cartridge", context);
  return runStep(options, context, (project) =>
    handOver(folder, options, (out) => writeCartridge({ ...project, manifestFolder, expressions, out })),
  );
}
