import { expect, jest, test } from "@jest/globals";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LiveApps } from "../src/live-apps.ts";

test("after a first build that could not start, loading the page tries again", async () => {
  const directory = mkdtempSync(join(tmpdir(), "paxc-test-"));
  const overlays: string[] = [];
  let onMessage;
  const ws = {
    send: (payload) => payload.type === "error" && overlays.push(payload.err.frame ?? payload.err.message),
    on: (_event, listener) => (onMessage = listener),
  };
  const overlay = async (at: number) => {
    for (let waits = 0; overlays.length <= at && waits < 1000; waits++) await sleep(20);
    return overlays[at];
  };
  const stderr = jest.spyOn(process.stderr, "write").mockReturnValue(true);
  const apps = new LiveApps({ ws, config: { base: "/", logger: { error() {} } } }, () => {});
  try {
    apps.moduleOf({ name: "shop", directory });
    expect(await overlay(0)).toContain("Cargo.toml");
    writeFileSync(join(directory, "Cargo.toml"), "[package\n");
    onMessage(undefined, { send() {} });
    expect(await overlay(1)).toContain("[package");
  } finally {
    await apps.close();
    stderr.mockRestore();
    rmSync(directory, { recursive: true });
  }
});
