import { execa } from "execa";
import { cpSync } from "node:fs";
import { basename, join } from "node:path";
import { repository } from "../support/paxc.ts";
import { scratchFolder } from "../support/projects.ts";

/** Gives the path of the extension's package. It is made in a copy, since another test installs in the original. */
export async function packageExtension(): Promise<string> {
  const cwd = scratchFolder();
  const filter = (path: string) => !["node_modules", "dist"].includes(basename(path));
  cpSync(join(repository, "editors/vscode"), cwd, { recursive: true, filter });
  await execa("npm", ["ci", "--ignore-scripts", "--prefer-offline"], { cwd });
  await execa("npm", ["run", "package"], { cwd });
  return join(cwd, "dist/pax.vsix");
}

/**
 * The files of a stand-in for rust-analyzer's extension, which only the marketplace has. Like that one, it
 * registers after ours and offers to rename any word in Rust. It changes that one word.
 */
export const RIVAL = {
  "package.json": JSON.stringify({
    ...{ name: "rival", publisher: "test", version: "1.0.0", engines: { vscode: "^1.82.0" } },
    ...{ main: "main.js", activationEvents: ["onLanguage:rust"] },
  }),
  "main.js": `const { languages, window, WorkspaceEdit } = require("vscode");
exports.activate = () => {
  languages.registerRenameProvider({ language: "rust", scheme: "file" }, {
    prepareRename: (document, position) => document.getWordRangeAtPosition(position),
    provideRenameEdits(document, position, name) {
      const edit = new WorkspaceEdit();
      edit.replace(document.uri, document.getWordRangeAtPosition(position), name);
      return edit;
    },
  });
  window.setStatusBarMessage("Rival is ready");
};`,
};
