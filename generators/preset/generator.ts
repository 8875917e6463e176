import type { GeneratorCallback, Tree } from "@nx/devkit";
import { writeReadme } from "@paxc/scaffold";
import { fromNx } from "../nx-tree.ts";
import { createApp } from "../pax-app/generator.ts";

export interface PresetOptions {
  readonly app?: string;
  readonly skipLockfile?: boolean;
}

export default function preset(
  nxTree: Tree,
  { app: name = "app", skipLockfile }: PresetOptions,
): GeneratorCallback {
  const { app, finish } = createApp(nxTree, { name, skipLockfile });
  writeReadme(fromNx(nxTree), app);
  return finish;
}
