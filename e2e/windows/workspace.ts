// A user's workspace. Windows' npm installs the package there, and so makes its scripts for cmd.exe.
import { execa } from "execa";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { copyExample, npm } from "./checkout.ts";
import { HOME, succeed } from "./machine.ts";

export const WORKSPACE = join(HOME, "workspace");
export const WORKSPACE_APP = join(WORKSPACE, "apps/app");
/** The workspace's files as they were installed, but for node_modules. */
const PRISTINE = join(HOME, "workspace-files");

export const installed = (name: string, ...args: string[]): string[] => [
  "cmd",
  "/c",
  `node_modules\\.bin\\${name}`,
  ...args,
];

const remove = (path: string) => rmSync(path, { recursive: true, force: true, maxRetries: 10 });

function clear(): void {
  for (const name of readdirSync(WORKSPACE)) if (name !== "node_modules") remove(join(WORKSPACE, name));
}

/** The other packages are kept from the last run. */
export async function installWorkspace(): Promise<void> {
  const { nx } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8")).devDependencies;
  const devDependencies = { nx, "nx-pax": "file:nx-pax.tgz", turbo: "2.11" };
  remove(PRISTINE);
  writeFiles(PRISTINE, {
    "package.json": JSON.stringify({ name: "workspace", private: true, devDependencies }),
    ".gitignore": "node_modules\ndist\n.pax\n.nx\n",
  });
  const pack = ["pack", "--silent", "--ignore-scripts", "--pack-destination", PRISTINE];
  const tarball = (await execa("npm", pack, { cwd: repository })).stdout.trim().split("\n").at(-1)!;
  mkdirSync(WORKSPACE, { recursive: true });
  resetWorkspace();
  cpSync(join(PRISTINE, tarball), join(WORKSPACE, "nx-pax.tgz"));
  for (const name of ["nx-pax", ".package-lock.json"]) remove(join(WORKSPACE, "node_modules", name));
  await succeed(npm("install", "--no-audit", "--no-fund", "--prefer-offline"), WORKSPACE);
  cpSync(join(WORKSPACE, "package-lock.json"), join(PRISTINE, "package-lock.json"));
}

/** Leaves the installed packages, and the example as `apps/app`. */
export function resetWorkspace(): void {
  clear();
  cpSync(PRISTINE, WORKSPACE, { recursive: true });
  copyExample(WORKSPACE_APP);
}
