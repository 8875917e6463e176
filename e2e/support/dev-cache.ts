import { mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** A folder for what the tests take minutes to make, shared by all checkouts. Deleting it is safe. */
export function devCache(...segments: string[]): string {
  const root = process.env["NX_PAX_DEV_CACHE"] ?? join(homedir(), ".cache", "nx-pax-dev");
  const folder = resolve(root, ...segments);
  mkdirSync(folder, { recursive: true });
  return folder;
}
