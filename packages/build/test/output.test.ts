import { describe, expect, test } from "@jest/globals";
import type { PaxManifest } from "@paxc/pax";
import { publish, Tracker } from "@paxc/steps";
import { packCartridge, readStageFolder, unpackCartridge, withIndex } from "../src/output/stages.ts";
import type { CartridgeContents, StageFolder } from "../src/output/stages.ts";
import { at, write } from "../../steps/test/scratch.ts";

describe("a cartridge folder", () => {
  const label = { stage: "cartridge", target: "web", profile: "debug" } as const;
  const manifest = {
    values: [{ U64: "18446744073709551615" }, { F64: "-Infinity" }],
  } as unknown as PaxManifest;
  const compilation = {
    manifests: [
      { name: "crate::App", manifest },
      { name: "crate::Other", manifest: { values: [{ F64: 1 }] } as unknown as PaxManifest },
    ],
    cartridge: {
      entries: [{ name: "crate::App", program: "app.bin" }],
      programs: { "app.bin": Buffer.from([0, 255]) },
      bindings: {
        app: "// app",
        externs: {},
        libraries: [{ packageName: "std", externs: {}, source: "// std" }],
      },
    },
  };
  const writeFolder = () => {
    const { contents, files } = packCartridge(compilation);
    return publish(
      { folder: at("out"), isExclusive: false },
      withIndex(label, contents, files),
      new Tracker(),
    );
  };
  const read = (wanted: Parameters<typeof readStageFolder>[1] = label) =>
    readStageFolder<CartridgeContents>(at("out"), wanted, new Tracker());

  test("reads back exactly", async () => {
    await writeFolder();
    expect(unpackCartridge(read() as StageFolder<CartridgeContents>)).toEqual(compilation);
  });

  test.each(["index.json", "programs/app.bin"])("is not used if its %s is damaged", async (path) => {
    await writeFolder();
    write(`out/${path}`, "{}");
    expect(read()).toMatchObject({ code: "unusable-stage-output", message: expect.stringContaining(path) });
  });

  test("is refused for another profile", async () => {
    await writeFolder();
    expect(() => read({ ...label, profile: "release" })).toThrow(/a debug cartridge for web, but a release/);
  });
});
