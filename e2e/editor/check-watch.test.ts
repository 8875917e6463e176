import { afterAll, expect, test } from "@jest/globals";
import { startPaxc } from "../support/paxc.ts";
import { removeScratch, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

test("`paxc check --watch` sees a crate's first preview, and its removal", async () => {
  const app = scratchProject();
  const watcher = startPaxc(["check", "--watch"], { cwd: app.directory });
  const printedUntil = (wanted: RegExp) =>
    new Promise<string>((resolve, reject) => {
      let printed = "";
      const onData = (chunk: Buffer) => {
        if (!wanted.test((printed += chunk)) || !printed.endsWith("Ctrl-C\n")) return;
        watcher.stderr.off("data", onData);
        resolve(printed);
      };
      watcher.stderr.on("data", onData);
      void watcher.finally(() => reject(new Error(printed)));
    });
  try {
    await printedUntil(/Finished/);
    app.write({ "previews/shapes/box.pax": "<Rectangel/>" });
    expect(await printedUntil(/Rectangel/)).toContain("previews/shapes/box.pax:1");
    app.write({ previews: null });
    await printedUntil(/Finished/);
  } finally {
    watcher.kill("SIGINT");
    await watcher;
  }
});
