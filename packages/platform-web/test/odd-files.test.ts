import { expect, test } from "@jest/globals";
import { planSite } from "@paxc/platform-web";
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { faultsOf, pathsOf, project } from "./project.ts";

const FILES = { "assets/a.txt": "a", "public/b.txt": "b" };
const inLatin1 = (folder: string, name: string) =>
  Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(name, "latin1")]);
// Apple's file systems refuse such names.
const onLinux = process.platform === "linux" ? test : test.skip;

test("Emacs's lock links are passed over in silence", async () => {
  const request = project("", FILES);
  const before = pathsOf(await planSite(request));
  for (const lock of ["assets/.#a.txt", "public/.#b.txt"])
    symlinkSync("me@here.123:456", join(request.projectFolder, lock));
  const plan = await planSite(request);
  expect(pathsOf(plan)).toEqual(before);
  expect(plan.diagnostics).toEqual([]);
});

onLinux("a pipe and names that are not UTF-8 are left out of the assets, with the cause", async () => {
  const request = project("", { ...FILES, "assets/\uFFFD.txt": "a valid name" });
  const assets = join(request.projectFolder, "assets");
  writeFileSync(inLatin1(assets, "café.png"), "");
  mkdirSync(inLatin1(assets, "dé"));
  execFileSync("mkfifo", [join(assets, "pipe")]);
  const plan = await planSite(request);
  expect(pathsOf(plan).filter((path) => path.startsWith("assets/"))).toEqual([
    "assets/a.txt",
    "assets/\uFFFD.txt",
  ]);
  expect(plan.diagnostics.map(({ message }) => message)).toEqual([
    "`assets/caf\uFFFD.png` is left out: it is named in an encoding other than UTF-8",
    "`assets/d\uFFFD` is left out: it is named in an encoding other than UTF-8",
    "`assets/pipe` is left out: it is neither a file nor a folder",
  ]);
});

onLinux("a public file whose name is not UTF-8 is refused, with the cause", async () => {
  const request = project("", FILES);
  writeFileSync(inLatin1(join(request.projectFolder, "public"), "café.html"), "");
  expect(await faultsOf(request)).toEqual([expect.stringContaining("an encoding other than UTF-8")]);
});
