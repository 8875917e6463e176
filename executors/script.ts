// The script that V8's code cache holds: the command line, and the executors whose start-up is much of their time.
export { main, workDone } from "../packages/cli/src/index.ts";

export const executors = {
  manifest: () => import("./manifest/executor.ts"),
  cartridge: () => import("./cartridge/executor.ts"),
  web: () => import("./web/executor.ts"),
  macos: () => import("./macos/executor.ts"),
  ios: () => import("./ios/executor.ts"),
  check: () => import("./check/executor.ts"),
};
