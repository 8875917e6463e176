import type { GeneratorCallback, Tree } from "@nx/devkit";
import paxApp from "../pax-app/generator.ts";

export interface PresetOptions {
  readonly app?: string;
  readonly skipLockfile?: boolean;
}

export default function preset(tree: Tree, { app = "app", skipLockfile }: PresetOptions): GeneratorCallback {
  return paxApp(tree, { name: app, skipLockfile });
}
