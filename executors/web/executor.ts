import type { ExecutorContext } from "@nx/devkit";
import { buildApp } from "@paxc/api";
import { outputFolder } from "../folders.ts";
import { takeOver } from "../handover.ts";
import type { CompileOptions, ExecutorResult, Expressions } from "../options.ts";
import { runStep } from "../run-step.ts";

export interface WebOptions extends CompileOptions {
  readonly cartridgePath?: string;
  readonly outputPath?: string;
  readonly basePath?: string;
  readonly entry?: string;
  readonly profiling?: boolean;
  readonly precompress?: boolean;
  readonly sizeReport?: boolean;
  readonly expressions?: Expressions;
}

export default function web(options: WebOptions, context: ExecutorContext): Promise<ExecutorResult> {
  const { basePath, entry, profiling, precompress, sizeReport, expressions, cartridgePath, outputPath } =
    options;
  const cartridgeFolder = takeOver(cartridgePath, "web", options, context);
  const out = outputFolder(outputPath, "dist/web", context);
  return runStep(options, context, (project) =>
    buildApp({
      ...project,
      cartridgeFolder,
      out,
      basePath,
      entry,
      profiling,
      precompress,
      sizeReport,
      expressions,
    }),
  );
}
