import type { ExecutorContext } from "@nx/devkit";
import { writeCartridge } from "@paxc/build";
import { outputFolder } from "../folders.ts";
import { handOver, takeOver } from "../handover.ts";
import type { CompileOptions, ExecutorResult, Expressions, Platform } from "../options.ts";
import { runStep } from "../run-step.ts";

export interface CartridgeOptions extends CompileOptions {
  readonly manifestPath?: string;
  readonly cartridgePath?: string;
  readonly platforms?: readonly Platform[];
  readonly expressions?: Expressions;
}

export default function cartridge(
  options: CartridgeOptions,
  context: ExecutorContext,
): Promise<ExecutorResult> {
  const { release, features, expressions, platforms, manifestPath, cartridgePath } = options;
  const folder = outputFolder(cartridgePath, "dist/cartridge", context);
  // Nx also forwards the next target's options, such as `profiling`, which this step does not apply.
  const settings = { release, features, expressions, platforms };
  return runStep(options, context, (project) =>
    handOver(folder, settings, (target, out) => {
      const manifestFolder = takeOver(manifestPath, target, { release, features }, context);
      return writeCartridge({ ...project, target, manifestFolder, expressions, out });
    }),
  );
}
