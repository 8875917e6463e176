import { stringAt } from "@paxc/cargo-model";
import { exists, peekJson, type ReadableTree } from "@paxc/task-inputs";

export interface PackageManager {
  readonly name: "npm" | "pnpm" | "yarn" | "bun";
  readonly lockfile: string;
  /** What runs an installed command. */
  readonly exec: string;
  /** The same, if that adds lines of its own to the command's output. */
  readonly quietExec?: string;
  /** The commands that install exactly what is locked, on a machine with Node alone. */
  readonly install: readonly string[];
}

const NPM: PackageManager = { name: "npm", lockfile: "package-lock.json", exec: "npx", install: ["npm ci"] };

const PNPM: PackageManager = {
  name: "pnpm",
  lockfile: "pnpm-lock.yaml",
  exec: "pnpm exec",
  install: ["corepack enable", "pnpm install --frozen-lockfile"],
};

const YARN_CLASSIC: PackageManager = {
  name: "yarn",
  lockfile: "yarn.lock",
  exec: "yarn",
  quietExec: "yarn --silent",
  install: ["corepack enable", "yarn install --frozen-lockfile"],
};

const YARN: PackageManager = {
  ...YARN_CLASSIC,
  quietExec: "yarn",
  install: ["corepack enable", "yarn install --immutable"],
};

const BUN: PackageManager = {
  name: "bun",
  lockfile: "bun.lock",
  exec: "bunx",
  install: ["npm install --global bun", "bun install --frozen-lockfile"],
};

export function packageManagerOf(tree: ReadableTree): PackageManager {
  const [declared, version] = stringAt(peekJson(tree, "package.json"), "packageManager")?.split("@") ?? [];
  const isClassic = version ? version.startsWith("1.") : !/^__metadata:/m.test(tree.read("yarn.lock") ?? "");
  const bun =
    exists(tree, "bun.lockb") && !exists(tree, BUN.lockfile) ? { ...BUN, lockfile: "bun.lockb" } : BUN;
  // Bun can write a yarn.lock beside its own.
  const others = [PNPM, bun, isClassic ? YARN_CLASSIC : YARN];
  return others.find(({ name, lockfile }) => (declared ? name === declared : exists(tree, lockfile))) ?? NPM;
}
