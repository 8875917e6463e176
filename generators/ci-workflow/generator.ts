import type { Tree } from "@nx/devkit";
import { addWorkflow } from "@paxc/scaffold";
import { nxSetting, targetNames } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

export interface WorkflowOptions {
  readonly ci?: "github" | "gitlab";
  readonly branch?: string;
}

// Nx passes over a target that no project has, so hand-written ones of these names run too.
const LINUX_TARGETS = ["check", "test", "build-web"];
const APPLE_TARGETS = ["build-macos", "build-ios"];

export default function ciWorkflow(nxTree: Tree, { ci = "github", branch }: WorkflowOptions): void {
  const tree = fromNx(nxTree);
  const names = targetNames(tree);
  const renamed = (target: string) => names.get(target) ?? target;
  addWorkflow(tree, {
    ci,
    branch: branch ?? nxSetting(tree, "defaultBase")?.replace(/^origin\//, "") ?? "main",
    targets: LINUX_TARGETS.map(renamed),
    appleTargets: APPLE_TARGETS.map(renamed),
    hasAppleTargets: APPLE_TARGETS.some((target) => names.has(target)),
  });
}
