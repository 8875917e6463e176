// The script that V8's code cache holds: the command line, and the executors whose start-up is much of their time.
import type { ExecutorContext } from "@nx/devkit";
import type { ExecutorResult } from "./options.ts";

export { main, workDone } from "../packages/cli/src/index.ts";

type Name = "manifest" | "cartridge" | "web" | "macos" | "ios" | "check" | "lint" | "buildPreview";
export type Executor = (options: object, context: ExecutorContext) => Promise<ExecutorResult>;

export const executors: Record<Name, () => Promise<{ default: Executor }>> = {
  manifest: () => import("./manifest/executor.ts"),
  cartridge: () => import("./cartridge/executor.ts"),
  web: () => import("./web/executor.ts"),
  macos: () => import("./macos/executor.ts"),
  ios: () => import("./ios/executor.ts"),
  check: () => import("./check/executor.ts"),
  lint: () => import("./lint/executor.ts"),
  buildPreview: () => import("./build-preview/executor.ts"),
};
