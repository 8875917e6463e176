// Real VS Code in a browser: code-server, with the extension installed from its package.
import { execa } from "execa";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { type Browser, launchBrowser, openPage } from "../support/browser.ts";
import { devCache } from "../support/dev-cache.ts";
import { writeFiles } from "../support/files.ts";
import { paxcBin } from "../support/paxc.ts";
import { scratchFolder } from "../support/projects.ts";
import { rustEnv } from "../support/rust.ts";
import { packageExtension, RIVAL } from "./code-server-extension.ts";

const VERSION = "4.114.0";
const STEP_TIMEOUT_MS = 120_000;

const SETTINGS = {
  "pax.paxcPath": paxcBin,
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "files.autoSave": "off",
  // So that whatever is suggested comes from paxc.
  "editor.wordBasedSuggestions": "off",
};

/** Gives the folder of its conda environment. */
async function install(): Promise<string> {
  const prefix = join(devCache("code-server"), VERSION);
  const mark = join(prefix, "installed");
  if (!existsSync(mark)) {
    rmSync(prefix, { recursive: true, force: true });
    const where = ["--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
    await execa("micromamba", ["create", "--yes", "--quiet", ...where, `code-server=${VERSION}`]).catch(
      (cause) => {
        throw new Error("This test needs micromamba, to install code-server from conda-forge.", { cause });
      },
    );
    writeFileSync(mark, "");
  }
  return prefix;
}

export interface VsCode {
  readonly page: Page;
  /** Ends the browser, and code-server with all that it started. */
  stop(): Promise<void>;
}

/** Opens a folder with a new profile. The server listens on loopback, and has no marketplace. */
export async function startVsCode(folder: string): Promise<VsCode> {
  const [prefix, extension] = await Promise.all([install(), packageExtension()]);
  const home = scratchFolder();
  writeFiles(home, { "data/User/settings.json": JSON.stringify(SETTINGS), "config.yaml": "auth: none\n" });
  writeFiles(join(home, "extensions/test.rival-1.0.0"), RIVAL);
  // The package's own launcher takes whichever Node is on PATH, and splits arguments at spaces.
  const entry = join(prefix, "share/code-server/out/node/entry.js");
  const codeServer = (...args: string[]) =>
    execa(
      join(prefix, "bin/node"),
      [
        entry,
        `--config=${home}/config.yaml`,
        `--user-data-dir=${home}/data`,
        `--extensions-dir=${home}/extensions`,
        ...args,
      ],
      { env: { ...rustEnv, EXTENSIONS_GALLERY: "{}", XDG_DATA_HOME: home }, detached: true, all: true },
    );
  await codeServer("--install-extension", extension);

  const off = ["telemetry", "update-check", "workspace-trust", "getting-started-override", "proxy"];
  const server = codeServer("--bind-addr=127.0.0.1:0", ...off.map((it) => `--disable-${it}`));
  const ended = server.then(String, String);
  const stopServer = async () => {
    if (server.exitCode === null && server.signalCode === null) process.kill(-server.pid!, "SIGKILL");
    await ended;
  };
  const url = await new Promise<string>((resolve, reject) => {
    let printed = "";
    server.all.on("data", (chunk) => {
      const found = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec((printed += chunk))?.[1];
      if (found) resolve(found);
    });
    void ended.then(() => reject(new Error(`code-server ended early:\n${printed}`)));
  });

  let browser: Browser | undefined;
  const stop = async () => {
    await browser?.close();
    await stopServer();
  };
  try {
    browser = await launchBrowser();
    const viewport = { width: 1280, height: 720 };
    const { page } = await openPage(browser, `${url}?folder=${encodeURIComponent(folder)}`, { viewport });
    page.setDefaultTimeout(STEP_TIMEOUT_MS);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    return { page, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
