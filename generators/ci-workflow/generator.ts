import type { GeneratorCallback, Tree } from "@nx/devkit";
import { addWorkflow } from "@paxc/scaffold";
import { nxSetting, targetNames } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

export interface WorkflowOptions {
  readonly ci?: "github" | "gitlab";
  readonly branch?: string;
  readonly apple?: boolean;
}

// Nx passes over a target that no project has, so hand-written ones of these names run too.
const LINUX_TARGETS = ["check", "lint", "test", "build-web"];
const APPLE_TARGETS = ["build-macos", "build-ios"];

const APPLE_NOTES = {
  github: "It has a job for macOS and iOS, which runs on a Mac when an affected project has either target.",
  gitlab:
    'It has a job for macOS and iOS, which is off until BUILD_APPLE is "true": GitLab\'s Macs need a paid plan.',
};

export default function ciWorkflow(
  nxTree: Tree,
  { ci = "github", branch, apple = true }: WorkflowOptions,
): GeneratorCallback {
  const tree = fromNx(nxTree);
  const names = targetNames(tree);
  const renamed = (target: string) => names.get(target) ?? target;
  const path = addWorkflow(tree, {
    ci,
    branch: branch ?? nxSetting(tree, "defaultBase")?.replace(/^origin\//, "") ?? "main",
    targets: [...new Set(LINUX_TARGETS.map(renamed))],
    appleTargets: apple ? APPLE_TARGETS.map(renamed) : [],
  });
  const note = apple ? `\n${APPLE_NOTES[ci]}\nTo leave that job out, generate it with --apple=false.` : "";
  return () => console.log(`\nThe workflow is ${path}.${note}`);
}
