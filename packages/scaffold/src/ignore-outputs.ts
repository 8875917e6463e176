import type { Tree } from "@paxc/task-inputs";

/** Has git ignore these folders, at any depth. */
export function ignoreFolders(tree: Tree, path: string, folders: readonly string[]): void {
  const text = tree.read(path) ?? "";
  const lines = text.split(/\r?\n/).map((line) => line.trim().replace(/^\*\*\/|\/$/g, ""));
  const missing = folders.filter((folder) => !lines.includes(folder));
  if (missing.length === 0) return;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const gap = text === "" || text.endsWith("\n") ? "" : newline;
  tree.write(path, text + gap + missing.map((folder) => `${folder}/${newline}`).join(""));
}

export const BUILD_FOLDERS = ["target", "dist", ".pax"];
