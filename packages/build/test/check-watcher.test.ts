import { expect, test } from "@jest/globals";
import { SourceWatcher } from "../src/check-watcher.ts";
import { at, write } from "../../steps/test/scratch.ts";

test.each(["app/src/target/mod.rs", "app/src/dist/card.pax", ".cargo/config.toml"])(
  "an edit to %s is waited for",
  async (path) => {
    for (const file of ["app/Cargo.toml", "app/src/target/mod.rs", "app/src/dist/card.pax"]) write(file, "1");
    const watcher = new SourceWatcher();
    const signal = AbortSignal.timeout(30_000);
    watcher.cover([at("app")], [at(".cargo/config.toml")]);
    write(path, "2");
    await watcher.nextChange(signal).finally(() => watcher.close());
    expect(signal.aborted).toBe(false);
  },
);
