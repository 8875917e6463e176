import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

/** A small app with two components. */
export const baseProject = fileURLToPath(new URL("../cases/base", import.meta.url));

/** Contents by relative path. Null deletes the file, and a function edits its text. */
export type Files = Readonly<Record<string, string | Uint8Array | null | ((text: string) => string)>>;

export interface ScratchProject {
  readonly directory: string;
  path(...segments: string[]): string;
  read(path: string): string;
  write(files: Files): void;
}

export interface ScratchOptions {
  /** The folder to copy first; null starts from nothing. */
  readonly base?: string | null;
  /** The new folder's name. */
  readonly name?: string;
}

const scratchFolders: string[] = [];

/** A new empty folder, which lasts until {@link removeScratch}. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "paxc-test-")));
  scratchFolders.push(folder);
  return folder;
}

/** For `afterAll`. */
export function removeScratch(): void {
  for (const folder of scratchFolders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A copy of a base project, with `files` written over it. */
export function scratchProject(
  files: Files = {},
  { base = baseProject, name = "app" }: ScratchOptions = {},
): ScratchProject {
  const directory = join(scratchFolder(), name);
  mkdirSync(directory, { recursive: true });
  const isSource = (path: string) => ![".pax", "target", "node_modules"].includes(basename(path));
  if (base !== null) cpSync(base, directory, { recursive: true, filter: isSource });

  const path = (...segments: string[]) => join(directory, ...segments);
  const read = (file: string) => readFileSync(path(file), "utf8");
  const write = (changes: Files) => {
    for (const [file, change] of Object.entries(changes)) {
      mkdirSync(dirname(path(file)), { recursive: true });
      if (change === null) rmSync(path(file), { recursive: true });
      else writeFileSync(path(file), typeof change === "function" ? change(read(file)) : change);
    }
  };
  write(files);
  return { directory, path, read, write };
}

/** The hash of every file under a folder, by relative path, for comparing folders. */
export function snapshotOf(folder: string, skip: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
      .filter((file) => !skip.some((skipped) => file === skipped || file.startsWith(`${skipped}/`)))
      .sort()
      .map((file) => [
        file,
        createHash("sha1")
          .update(readFileSync(join(folder, file)))
          .digest("hex"),
      ]),
  );
}
