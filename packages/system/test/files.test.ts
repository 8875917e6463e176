import { describe, expect, test } from "@jest/globals";
import { execFileSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import * as system from "../src/index.ts";
import { readRecord, replaceFolder, writeRecord } from "../src/index.ts";
import { useScratch } from "./support.ts";

const { path, write, inAnotherProcess } = useScratch();
const all = (folder = "") => readdirSync(path(folder), { recursive: true }).sort();

describe("writing", () => {
  test("a folder is replaced whole or not at all, and what a killed writer left is removed", async () => {
    write("site/out/old", "old");
    write("site/.out.paxc-99999999-0/half", "");
    const fill = (staged: string) => writeFileSync(join(staged, "new"), "new");
    const failing = replaceFolder(path("site/out"), (staged) => {
      fill(staged);
      throw new Error("failed");
    });
    await expect(failing).rejects.toThrow("failed");
    expect(readdirSync(path("site"), { recursive: true }).sort()).toEqual(["out", "out/old"]);
    await replaceFolder(path("site/out"), fill);
    expect(readdirSync(path("site"), { recursive: true }).sort()).toEqual(["out", "out/new"]);
  });

  test("a record that is cut short or altered reads as missing", () => {
    writeRecord(path("record"), { n: 1234 });
    expect(readRecord(path("record"))).toEqual({ n: 1234 });
    const text = readFileSync(path("record"), "utf8");
    for (const damaged of ["", text.slice(0, -1), text.replace(":1234", ":1235")]) {
      expect(readRecord(write("record", damaged))).toBeUndefined();
    }
  });

  test.each(["", "\n", "\0\né"])("a cache file gives back its head and the bytes %j", (bytes) => {
    const file = { head: ["a\nb"], body: Buffer.from(bytes) };
    write("cached/in-the-way", "");
    system.writeCacheFile(path("cached"), file.head, file.body);
    expect(system.readCacheFile(path("cached"))).toEqual(file);
    writeFileSync(path("cached"), "x", { flag: "a" });
    expect(system.readCacheFile(path("cached"))).toBe("damaged");
    expect(system.readCacheFile(path("absent"))).toBe("missing");
  });

  test("linking over a file leaves that file's other names alone", () => {
    system.linkOrCopy(write("old", "old"), path("deep/er/file"));
    system.linkOrCopy(write("new", "new"), path("deep/er/file"));
    expect(statSync(path("deep/er/file")).ino).toBe(statSync(path("new")).ino);
    expect(readFileSync(path("old"), "utf8")).toBe("old");
  });

  test.each([0o664, 0o600, 0o777])("a rewritten file keeps the mode %d and its links", (mode) => {
    chmodSync(write("file", "a long text"), mode);
    symlinkSync("file", path("soft"));
    system.rewriteFile(path("soft"), "one");
    linkSync(path("file"), path("hard"));
    system.rewriteFile(path("file"), "2");
    expect(readFileSync(path("hard"), "utf8")).toBe("2");
    expect(statSync(path("file")).mode & 0o777).toBe(mode);
    expect(lstatSync(path("soft")).isSymbolicLink()).toBe(true);
    expect(all()).toEqual(["file", "hard", "soft"]);
  });
});

describe("when the system refuses", () => {
  const attempt = (code: string) =>
    `try { ${code}; console.log("done"); } catch (error) { console.log(error.message); }`;

  test("a write that runs out of room names the file, and a set of files is put back as it was", async () => {
    write("project/Cargo.toml", "old");
    const files = { "Cargo.toml": "new", "app/small": "1", "app/src/large": "x".repeat(100_000) };
    const entries = Object.entries(files).map(([name, text]) => [path("project", name), text]);
    const { line } = await inAnotherProcess(attempt(`system.writeAllOrNone(${JSON.stringify(entries)})`), {
      through: ["sh", "-c", 'ulimit -f 8; exec "$@"', "sh"],
    });
    expect(line).toBe(
      `cannot write ${path("project/app/src/large")}: the file is larger than the system allows (EFBIG)`,
    );
    expect(all("project")).toEqual(["Cargo.toml"]);
    expect(readFileSync(path("project/Cargo.toml"), "utf8")).toBe("old");
  });

  test("a read-only folder is named with the cause", async () => {
    chmodSync(path(), 0o755);
    system.makeFolder(path("fixed"));
    chmodSync(path("fixed"), 0o555);
    // Permissions do not bind root.
    const { line } = await inAnotherProcess(`if (process.getuid() === 0) process.setuid(65534);
      ${attempt(`system.writeFileAtomic(${JSON.stringify(path("fixed/a/b/file"))}, "")`)}`);
    expect(line).toBe(`cannot write to ${path("fixed/a")}: permission denied (EACCES)`);
  });
});

describe("listing", () => {
  test("pipes and links are not files, and a pipe is never waited for", () => {
    for (const name of ["b/z", "b/skipped/x", "a"]) write(name, "");
    execFileSync("mkfifo", [path("pipe")]);
    symlinkSync("b", path("link"));
    expect(system.listEntries(path()).map(({ kind }) => kind)).toEqual(["file", "folder", "link", "other"]);
    expect(system.listFolder(path())).toEqual(["a", "b/", "link/", "pipe"]);
    expect(system.listFilesUnder(path(), { skip: (it) => it.endsWith("skipped") })).toEqual(["a", "b/z"]);
    expect(system.readIfPresent(path("pipe"))).toBeUndefined();
    expect([system.readText(path("pipe")), system.readBytes(path("pipe")).length]).toEqual(["", 0]);
  });

  test("`target` and `dist` are output only at a root, and a tagged folder is anywhere", () => {
    for (const name of ["nx.json", "app/Cargo.toml", "app/src/out/CACHEDIR.TAG"]) write(name, "");
    const output = ["dist", "app/target", "app/dist", "app/src/out", "app/src/node_modules", "app/.pax"];
    const sources = ["app", "app/src", "app/src/target", "app/src/dist", "app/public/dist"];
    expect([...output, ...sources].filter((it) => system.isBuildOutput(path(it)))).toEqual(output);
  });
});
