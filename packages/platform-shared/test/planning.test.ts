import { describe, expect, test } from "@jest/globals";
import { Tracker } from "@paxc/steps";
import { digestOf } from "@paxc/system";
import { readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { useScratch } from "../../system/test/support.ts";
import {
  addAssets,
  assetFoldersOf,
  copied,
  Disk,
  FileSet,
  findIcon,
  iconAs,
  Report,
  trackPlan,
  written,
} from "../src/index.ts";

const { path, write } = useScratch();

function planner(request = {}) {
  const [disk, report, files] = [new Disk(), new Report(path()), new FileSet()];
  const faults = async () =>
    (await report.finish(disk)).map(({ code, file, line }) => `${code} ${file}:${line}`);
  return { request: { projectFolder: path(), ...request }, disk, report, files, faults };
}

const pathsOf = (files) => files.sorted().map((file) => file.path);

test("a file cannot stand where a folder is needed, nor a folder where a file is", () => {
  const files = new FileSet();
  files.set(written("a/b/c.txt", ""));
  const paths = ["a", "a/b", "a/b/c.txt", "a/b/c.txt/d", "a/b/c", "a/bb"];
  expect(paths.map((it) => files.obstacleTo(it))).toEqual([
    "a",
    "a/b",
    "a/b/c.txt",
    "a/b/c.txt",
    undefined,
    undefined,
  ]);
});

describe("assets", () => {
  const merged = () => {
    const planning = planner({ assetFolders: ["app", "library", "absent"].map((name) => path(name)) });
    addAssets(planning);
    return planning;
  };

  test("of several crates are merged, and may share a path if their bytes are equal", async () => {
    for (const file of ["app/logo.svg", "library/logo.svg", "library/fonts/a.ttf", "app/.git/HEAD"])
      write(file, "same");
    const { files, faults } = merged();
    expect(pathsOf(files)).toEqual(["assets/fonts/a.ttf", "assets/logo.svg"]);
    expect(await faults()).toEqual([]);
  });

  test.each(["library/logo", "library/logo/dark.svg"])(
    "conflict if %s would replace another",
    async (file) => {
      write("app/logo", "one");
      write(file, "two");
      const { files, faults } = merged();
      expect(files.sorted()).toEqual([copied("assets/logo", path("app/logo"))]);
      expect(await faults()).toEqual([`asset-conflict ${file}:1`]);
    },
  );

  test("are found through links, but for broken and circular ones", async () => {
    write("app/a.txt", "");
    write("elsewhere/b.txt", "");
    symlinkSync(path("elsewhere"), path("app/linked"));
    symlinkSync(path("nowhere"), path("app/broken"));
    symlinkSync(path("app"), path("app/circle"));
    const { files, faults } = merged();
    expect(pathsOf(files)).toEqual(["assets/a.txt", "assets/linked/b.txt"]);
    expect(await faults()).toEqual(["skipped-site-file app/broken:1", "skipped-site-file app/circle:1"]);
  });

  test("make the plan depend on each file and folder, also on a folder that is not there yet", () => {
    write("app/deep/a.txt", "");
    expect(merged().disk.inputs).toEqual({
      files: [path("app/deep/a.txt")],
      folders: ["absent", "app", "app/deep", "library"].map((name) => path(name)),
    });
  });

  test("cannot hold the output, which the next build would copy into itself", () => {
    const foldersFor = (output) =>
      assetFoldersOf({ sources: { realPath: path } }, { assets_dirs: ["ui/assets"] }, path(output));
    expect(foldersFor("ui/assets-out")).toEqual([path("ui/assets")]);
    expect(() => foldersFor("ui/assets/out")).toThrow("which every build copies");
  });
});

describe("an icon", () => {
  const icon = { path: "icon.png", key: ["icon"] };
  const manifest = () =>
    write("Cargo.toml", '[package]\nname = "a"\n[package.metadata.pax]\nicon = "icon.png"');

  /** Its columns are opaque red and transparent green by turns. */
  function draw(width, height = width) {
    const png = new PNG({ width, height });
    for (let at = 0; at < width * height; at++)
      png.data.set(at % 2 ? [0, 255, 0, 0] : [255, 0, 0, 255], at * 4);
    writeFileSync(path("icon.png"), PNG.sync.write(png));
  }
  const resized = async (shape, request?) => PNG.sync.read(await iconAs(shape, icon, planner(request)));

  test("is shrunk with no fringe from its transparent pixels, and enlarged only if the size must be exact", async () => {
    draw(4);
    const small = await resized({ size: 2 });
    expect([small.width, ...small.data.subarray(0, 4)]).toEqual([2, 255, 0, 0, 128]);
    expect((await resized({ size: 16 })).width).toBe(4);
    expect((await resized({ size: 16, isExact: true })).width).toBe(16);
  });

  test("is cached by its bytes and its shape, and made again if the cached file is damaged", async () => {
    const request = { cacheFolder: path("kept") };
    draw(4);
    const first = await resized({ size: 8 }, request);
    write(`kept/${readdirSync(path("kept"))[0]}`, "damaged");
    expect((await resized({ size: 8 }, request)).data).toEqual(first.data);
    expect((await resized({ size: 2 }, request)).width).toBe(2);
    draw(6);
    expect((await resized({ size: 8 }, request)).width).toBe(6);
  });

  test.each([
    ["missing", () => {}],
    ["not an image", () => write("icon.png", "text")],
    ["not square", () => draw(4, 2)],
  ])("that is %s is reported at its key in Cargo.toml", async (_, prepare) => {
    manifest();
    prepare();
    const planning = planner();
    expect(findIcon(icon, planning) && (await iconAs({ size: 2 }, icon, planning))).toBeUndefined();
    expect(await planning.faults()).toEqual(["invalid-icon Cargo.toml:4"]);
    expect(planning.disk.inputs.files).toContain(path("icon.png"));
  });
});

test("a step depends on what its plan read or copies, but not on the files of earlier steps", () => {
  const [read, asset, wasm] = ["read", "asset", "wasm"].map((name) => write(name, name));
  const plan = {
    files: [written("page", "text"), copied("a", asset), copied("w", wasm)],
    inputs: { files: [read], folders: [path("absent")] },
  };
  const disk = new Tracker();
  expect(trackPlan(plan, [{ path: wasm, hash: "known" }], disk)).toEqual([
    { path: "page", content: Buffer.from("text") },
    { path: "a", source: asset, digest: digestOf("asset") },
    { path: "w", source: wasm, digest: "known" },
  ]);
  expect(disk.observations.map((it) => it.path)).toEqual([path("absent"), read, asset]);
});
