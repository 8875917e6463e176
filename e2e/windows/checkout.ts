// A copy of this repository on the Windows machine. It is kept, so that its packages are installed once.
import { execa } from "execa";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { listFiles, writeFiles } from "../support/files.ts";
import { repository } from "../support/paxc.ts";
import { HOME, isWine, onWindows } from "./machine.ts";

export const CHECKOUT = join(HOME, "nx-pax");
export const APP = join(CHECKOUT, "examples/app");

export const paxc = (...args: string[]): string[] => [
  "node",
  onWindows(join(CHECKOUT, "bin/paxc.js")),
  ...args,
];
/** As a user types it, so that it is found as a script for cmd.exe. */
export const npm = (...args: string[]): string[] => ["cmd", "/c", "npm", ...args];

export async function updateCheckout(): Promise<void> {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const paths = (await execa("git", listing, { cwd: repository })).stdout
    .split("\0")
    .filter((path) => path && existsSync(join(repository, path)));
  const record = join(HOME, "copied-files");
  const before = existsSync(record) ? readFileSync(record, "utf8").split("\0") : [];
  for (const path of before.filter((it) => !paths.includes(it)))
    rmSync(join(CHECKOUT, path), { force: true });
  writeFiles(CHECKOUT, Object.fromEntries(paths.map((path) => [path, readFileSync(join(repository, path))])));
  writeFileSync(record, paths.join("\0"));
  await installPackages();
}

/** `npm ci` links the repository into its own node_modules, and Wine makes no junctions. So Linux's npm does it. */
async function installPackages(): Promise<void> {
  const [lock, mark] = [join(CHECKOUT, "package-lock.json"), join(CHECKOUT, "node_modules/.installed-lock")];
  if (existsSync(mark) && readFileSync(mark).equals(readFileSync(lock))) return;
  // npm prepares a linked package whatever it is told, and Windows' esbuild does not run here.
  const forWine = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--script-shell=/bin/true"];
  const args = ["ci", "--include=dev", "--no-audit", "--no-fund", ...(isWine ? forWine : [])];
  await execa("npm", args, { cwd: CHECKOUT, stdio: ["ignore", 2, 2] });
  cpSync(lock, mark);
}

/** Puts the example in `folder` as git on Windows would check it out, with CRLF, and with nothing built. */
export function copyExample(folder = APP): void {
  const source = join(repository, "examples/app");
  rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
  const filter = (path: string) => ![".pax", "dist", "target"].includes(basename(path));
  cpSync(source, folder, { recursive: true, filter });
  for (const path of listFiles(folder).filter((it) => /\.(?:rs|pax|toml|lock)$/.test(it)))
    writeFileSync(join(folder, path), readFileSync(join(folder, path), "utf8").replaceAll("\n", "\r\n"));
}

export function edit(path: string, from: string, to: string): void {
  const text = readFileSync(join(APP, path), "utf8");
  if (!text.includes(from)) throw new Error(`${path} does not hold ${from}`);
  writeFileSync(join(APP, path), text.replace(from, to));
}
