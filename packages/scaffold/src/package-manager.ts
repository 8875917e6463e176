import { stringAt } from "@paxc/cargo-model";
import { exists, peekJson, type ReadableTree } from "@paxc/task-inputs";

export interface PackageManager {
  readonly name: "npm" | "pnpm" | "yarn" | "bun";
  readonly lockfile: string;
  /** What runs an installed command. */
  readonly exec: string;
  /** The commands that install exactly what is locked, on a machine with Node alone. */
  readonly install: readonly string[];
}

const NPM: PackageManager = { name: "npm", lockfile: "package-lock.json", exec: "npx", install: ["npm ci"] };

const OTHERS: readonly PackageManager[] = [
  {
    name: "pnpm",
    lockfile: "pnpm-lock.yaml",
    exec: "pnpm exec",
    install: ["corepack enable", "pnpm install --frozen-lockfile"],
  },
  {
    name: "yarn",
    lockfile: "yarn.lock",
    exec: "yarn",
    install: ["corepack enable", "yarn install --frozen-lockfile"],
  },
  {
    name: "bun",
    lockfile: "bun.lock",
    exec: "bunx",
    install: ["npm install --global bun", "bun install --frozen-lockfile"],
  },
];

export function packageManagerOf(tree: ReadableTree): PackageManager {
  const declared = stringAt(peekJson(tree, "package.json"), "packageManager")?.split("@")[0];
  return OTHERS.find(({ name, lockfile }) => (declared ? name === declared : exists(tree, lockfile))) ?? NPM;
}
