// Builds the apps of the step-by-step pages from their own samples, with the packed package, and uses them in Chromium.
import { afterAll, afterEach, beforeAll, expect, jest, test } from "@jest/globals";
import { execa } from "execa";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Monorepo, SLOW } from "../nx/support/monorepo.ts";
import { commitAll } from "../nx/support/package.ts";
import { type AppPage, type Browser, launchBrowser, openApp, serveFolder } from "../support/browser.ts";
import { untilShown } from "../support/example-app.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";
import { blocksIn, GUIDES, samplesIn } from "./samples.ts";

jest.setTimeout(SLOW);

const [SHARING, DATA, LOGGING] = GUIDES;
const KEEPS_RUNNING = /nx serve|^node /;

let monorepo: Monorepo;
let browser: Browser;
const cleanups: (() => Promise<unknown>)[] = [];

beforeAll(async () => {
  [monorepo, browser] = await Promise.all([Monorepo.withNx(), launchBrowser()]);
});
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});
afterAll(async () => {
  await browser?.close();
  removeScratch();
});

/** Writes a page's files and runs its commands. Gives what those printed, and the commands that start servers. */
async function follow(page: string, adapt = (text: string) => text) {
  const servers: string[] = [];
  let printed = "";
  for (const block of blocksIn(page).filter((it) => it.language !== "text")) {
    const text = adapt(block.text);
    if (block.language === "sh") {
      for (const command of text.trim().split("\n")) {
        if (KEEPS_RUNNING.test(command)) servers.push(command);
        else printed += (await monorepo.ok("sh", ["-c", command])).all;
      }
    } else {
      const path = /^(?:\/\/|#) (\S+)\n/.exec(text)?.[1];
      if (!path) throw new Error(`A sample in ${page} does not name its file:\n${text}`);
      monorepo.files.write({ [path]: block.language === "toml" ? (old) => `${old}\n${text}` : text });
    }
  }
  return { servers, printed };
}

/** Runs a command until the test ends. */
function start(command: string) {
  const child = execa("sh", ["-c", command], {
    cwd: monorepo.files.directory,
    env: monorepo.environment(),
    extendEnv: false,
    detached: true,
    reject: false,
    stdin: "ignore",
    all: true,
  });
  let [printed, hasEnded] = ["", false];
  child.all.on("data", (chunk) => (printed += chunk));
  void child.then(() => (hasEnded = true));
  cleanups.push(async () => {
    if (!hasEnded) process.kill(-child.pid!, "SIGINT");
    await child;
  });
  return async function untilPrinted(pattern: RegExp | string): Promise<string> {
    for (const deadline = Date.now() + 300_000; !hasEnded && Date.now() < deadline; await sleep(50)) {
      const found = typeof pattern === "string" ? printed.includes(pattern) : pattern.test(printed);
      if (found) return printed;
    }
    throw new Error(`${command} did not print ${pattern}:\n${printed}`);
  };
}

async function open(url: string): Promise<AppPage> {
  const app = await openApp(browser, url);
  cleanups.push(() => app.close());
  return app;
}

async function serve(command: string) {
  const untilPrinted = start(`${command} --port 0`);
  const address = /(?<=^\s*)http:\/\/127\.0\.0\.1:\d+\/(?=\s*$)/m;
  const url = address.exec(await untilPrinted(address))![0];
  return { url, untilPrinted, app: await open(url) };
}

async function openDebugBuild(name: string): Promise<AppPage> {
  await monorepo.nx("run", `${name}:build-web:development`);
  const site = await serveFolder(monorepo.files.path(`apps/${name}/dist/web`));
  cleanups.push(() => site.close());
  return open(site.url);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

const press = (app: AppPage, name: string) => app.page.getByRole("button", { name }).click();

test(SHARING, async () => {
  const { servers } = await follow(SHARING);
  const { app } = await serve(servers[0]!);
  await press(app, "Buy a tent");
  await untilShown(app, "Total: $49.50");

  monorepo.files.write({
    "libs/ui/src/buy_button.pax": (it) => it.replace("self.label", 'self.label + "!"'),
  });
  await untilShown(app, "Buy a tent!");
  expect(app.errors).toEqual([]);
});

test("the same library, from a git repository", async () => {
  const { directory } = scratchProject({}, { base: monorepo.files.path("libs/ui"), name: "ui" });
  await execa({ cwd: directory })`git init --quiet`;
  await commitAll(directory);
  await monorepo.ok("cargo", ["remove", "--package", "store", "ui"]);
  await monorepo.ok("cargo", ["add", "--package", "store", "ui", "--git", `file://${directory}`]);

  const app = await openDebugBuild("store");
  await press(app, "Buy a tent");
  await untilShown(app, "Total: $49.50");
});

test(DATA, async () => {
  const port = String(await freePort());
  const { servers, printed } = await follow(DATA, (text) => text.replaceAll("3000", port));
  expect(printed).toContain("3 passed");
  expect(printed).not.toContain("another engine");

  start(servers[0]!);
  const { app, url } = await serve(servers[1]!);
  await untilShown(app, "2 items");
  await untilShown(app, "Stove");
  await app.page.getByRole("textbox").pressSequentially("Matches");
  await press(app, "Save");
  await untilShown(app, "Saved");
  await app.page.goto(url);
  await untilShown(app, "2 items");
  expect(await app.page.getByRole("textbox").inputValue()).toBe("Matches");
  expect(app.errors).toEqual([]);
});

/** What the counter's page writes to its console for a click. */
async function consoleAfterClick(app: AppPage): Promise<string> {
  const messages: string[] = [];
  app.page.on("console", (message) => messages.push(message.text()));
  const last = app.page.waitForEvent("console", (message) => message.text().includes("not saved"));
  await Promise.all([last, press(app, "Count")]);
  return messages.join("\n");
}

test(LOGGING, async () => {
  const { servers, printed } = await follow(LOGGING);
  expect(printed).toContain("1 passed");

  const { app, url, untilPrinted } = await serve(servers[0]!);
  const byDefault = await consoleAfterClick(app);
  expect(byDefault).toContain("counted a click");
  expect(byDefault).not.toContain("the handler ran");
  const terminal = await untilPrinted("not saved");
  for (const line of samplesIn(LOGGING, "text")[0]!.trim().split("\n"))
    expect(terminal).toContain(line.trim());
  expect(await consoleAfterClick(await open(`${url}?pax_log=debug`))).toContain("the handler ran");

  const built = await consoleAfterClick(await openDebugBuild("counter"));
  expect(built).toContain("clicks = 1");
  expect(built).not.toContain("counted a click");
});
