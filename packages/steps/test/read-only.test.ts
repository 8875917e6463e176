import { expect, test } from "@jest/globals";
import { chmodSync, mkdirSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { useScratch } from "../../system/test/support.ts";

const { path, inAnotherProcess } = useScratch();
const STEPS = fileURLToPath(new URL("../src/index.ts", import.meta.url));

test.each([
  ["is read-only", "fixed", "fixed"],
  ["would be made in a read-only one", "fixed/deep/out", "fixed/deep"],
])("an output folder that %s is named, with the cause", async (_, out, named) => {
  chmodSync(path(), 0o777);
  mkdirSync(path("fixed"));
  chmodSync(path("fixed"), 0o555);
  const destination = { folder: path(out), isExclusive: false };
  const { line } = await inAnotherProcess(`import { publish, Tracker } from ${JSON.stringify(STEPS)};
    // Permissions do not bind root.
    if (process.getuid() === 0) process.setuid(65534);
    await publish(${JSON.stringify(destination)}, [{ path: "index.html", content: "" }], new Tracker()).then(
      () => console.log("published"),
      (error) => console.log(error.message),
    );`);
  expect(line).toBe(`cannot write to ${path(named)}: permission denied (EACCES)`);
  expect(readdirSync(path(), { recursive: true }).sort()).toEqual(["fixed", "other.mjs"]);
});
