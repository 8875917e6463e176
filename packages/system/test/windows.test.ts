// The logic for Windows that needs no Windows. `npm run test:windows` has the rest.
import { expect, test } from "@jest/globals";
import { patiently } from "../src/windows/held-files.ts";
import { mergedEnvironment } from "../src/windows/processes.ts";

/** How many attempts are made at an operation that first fails with each of `codes`, and how it ends. */
function outcomeOf(codes: readonly string[]): [number, string] {
  let attempts = 0;
  const operation = () => {
    const code = codes[attempts++];
    if (code) throw Object.assign(new Error(code), { code });
  };
  try {
    patiently(operation, () => {});
    return [attempts, "done"];
  } catch (error) {
    return [attempts, (error as Error).message];
  }
}

test("a held file is waited for, though not for ever, and no other fault is", () => {
  expect(outcomeOf(["EPERM", "EBUSY", "EACCES"])).toEqual([4, "done"]);
  expect(outcomeOf(Array(100).fill("EPERM"))).toEqual([11, "EPERM"]);
  expect(outcomeOf(["EBUSY", "ENOSPC"])).toEqual([2, "ENOSPC"]);
});

test("a variable replaces the one that differs from it only in letter case", () => {
  const merged = mergedEnvironment(
    { Path: "old", Temp: "old", Kept: "old" },
    { PATH: "new", TEMP: undefined },
  );
  expect(merged).toStrictEqual({ Kept: "old", PATH: "new", TEMP: undefined });
});
