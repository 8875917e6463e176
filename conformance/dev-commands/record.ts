// `record.ts RUN` serves an app with the command RUN, which is JSON, and prints as JSON what that tool's `dev`
// commands say of it. It is a script so that it can run in a network namespace.
import { execa } from "execa";
import { readFileSync, writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../../e2e/support/any-server.ts";
import { launchBrowser, openApp } from "../../e2e/support/browser.ts";
import type { Command } from "../../e2e/support/peer.ts";

const run: Command = JSON.parse(process.argv[2]!);
const launcher = run.args.slice(0, run.args.indexOf("run"));

async function dev(...args: string[]) {
  const { stdout } = await execa(run.file, [...launcher, "dev", ...args], { env: run.env });
  return JSON.parse(stdout);
}
const ask = (...args: string[]) => dev(...args, "--timeout-ms", "60000");

/** Texts are measured over the first frames. */
async function settledTree(): Promise<object> {
  let last = "";
  for (let tries = 0; tries < 10; tries++, await sleep(500)) {
    if (last === (last = JSON.stringify(await ask("inspect", "tree")))) break;
  }
  return JSON.parse(last);
}

/** Each is undone. */
async function edits({ template }): Promise<object> {
  const original = readFileSync(template.source_path);
  const node = ["--component", template.component, "--template-node-id", `${template.template_node_id}`];
  const whole = ["--component", template.component.split("::").at(-1), "--source", `${original}`];
  try {
    const replaceNode = await ask("touch", "replace-node", ...node, "--source", "<Group/>");
    return { replaceNode, applySource: await dev("touch", "apply-component-source", ...whole) };
  } finally {
    writeFileSync(template.source_path, original);
  }
}

const [server, browser] = [startServer(run), await launchBrowser()];
try {
  await openApp(browser, await server.url, { hideGpu: true });
  // pax-cli lists an app only once its page has called in.
  for (let tries = 0; tries < 120 && (await dev("list", "--json")).length === 0; tries++) await sleep(500);
  const tree = await settledTree();
  const texts = await ask("selector", "Text");
  const record = {
    tree,
    shallow: await ask("inspect", "tree", "--max-depth", "1"),
    texts,
    nothing: await ask("selector", "#absent"),
    hits: await ask("ray-cast", "--x", "512", "--y", "384"),
    allHits: await ask("ray-cast", "--x", "512", "--y", "384", "--hit-invisible"),
    status: await dev("status"),
    list: await dev("list", "--json"),
    look: await ask("look", "--scale", "0.5", "--format", "jpeg"),
    logs: await ask("logs", "--json"),
    ...(await edits(texts.nodes.find((it) => it.template.component.startsWith("crate::")))),
  };
  console.log(JSON.stringify(record));
} finally {
  await Promise.all([server.stop(), browser.close()]);
}
