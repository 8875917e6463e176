import { expect, test } from "@jest/globals";
import { CHANGED_CRATES, ENGINE_CHANGES } from "@paxc/pax/build";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { listFiles } from "../../e2e/support/files.ts";
import { scratchFolder, removeScratch } from "../../e2e/support/projects.ts";
import { writeTunedCopy } from "../../packages/cargo/src/engine-store/tuned-copy.ts";
import { changesFolder, digestOfFolder } from "../../packages/cargo/src/engine-store/tuning.ts";
import { CRATES, publishedFolders } from "./copies.ts";

const read = (url: URL): string => readFileSync(url, "utf8");
const published = publishedFolders();

test("the changes name the crates that are published, downloaded or vendored", () => {
  const lock = parse(read(new URL("../../examples/app/Cargo.lock", import.meta.url)));
  const locked = lock["package"] as { name: string; checksum: string }[];
  const found = CRATES.map((name) => [
    name,
    {
      checksum: locked.find((it) => it.name === name)!.checksum,
      sources: digestOfFolder(join(published[name]!, "src")),
    },
  ]);
  expect(Object.fromEntries(found)).toEqual(CHANGED_CRATES);
});

test("an edit that does not fit is an error that names its change and its file", () => {
  const change = { name: "misfit", edits: { "pax-std/src/lib.rs": [{ remove: ["no_such_item"] }] } };
  expect(() => writeTunedCopy("pax-std", published["pax-std"]!, scratchFolder(), [change])).toThrow(
    /`misfit` does not fit pax-std\/src\/lib.rs.*no_such_item/,
  );
  removeScratch();
});

test("every module of ours is added by some change", () => {
  const added = ENGINE_CHANGES.flatMap(({ edits }) => Object.entries(edits)).flatMap(([place, edits]) =>
    edits.flatMap((edit) =>
      "add" in edit ? `${place.split("/")[0]}/${edit.add.replace(/mod\.rs$/, "")}` : [],
    ),
  );
  expect(listFiles(changesFolder()).filter((path) => !added.some((it) => path.startsWith(it)))).toEqual([]);
});

test("the manual lists each change", () => {
  const page = read(new URL("../../docs/engine.md", import.meta.url));
  const listed = [...page.matchAll(/^\| `([a-z-]+)` /gm)].map(([, name]) => name);
  expect(listed).toEqual(ENGINE_CHANGES.map(({ name }) => name));
});
