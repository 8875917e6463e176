import { execa } from "execa";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../../support/paxc.ts";
import { scratchFolder } from "../../support/projects.ts";

let packed: Promise<string> | undefined;

/** The path of `npm pack`'s tarball, made from the bundle as it stands. */
export function tarball(): Promise<string> {
  return (packed ??= pack());
}

async function pack(): Promise<string> {
  const folder = scratchFolder();
  const { stdout } = await execa({
    cwd: repository,
  })`npm pack --ignore-scripts --silent --pack-destination ${folder}`;
  return join(folder, stdout.trim().split("\n").at(-1)!);
}

/** A git repository of this checkout's sources, uncommitted edits included. */
export async function gitUrl(): Promise<string> {
  const folder = scratchFolder();
  const { stdout } = await execa({ cwd: repository })`git ls-files -z --cached --others --exclude-standard`;
  for (const file of stdout.split("\0").filter((path) => path && existsSync(join(repository, path)))) {
    cpSync(join(repository, file), join(folder, file));
  }
  await execa({ cwd: folder })`git init --quiet`;
  await commitAll(folder);
  return `git+file://${folder}`;
}

export async function commitAll(cwd: string): Promise<void> {
  await execa({ cwd })`git add --all`;
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  await execa({ cwd })`git ${author} commit --quiet --allow-empty --message Change`;
}
