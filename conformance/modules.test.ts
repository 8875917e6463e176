import { beforeAll, describe, expect, test } from "@jest/globals";
import { unpackCase } from "../e2e/cases/index.ts";
import { accepted, type Json, type Verdict } from "./oracle/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { manifestFault, referenceManifests } from "./manifests.ts";
import { MODULE_LAYOUTS } from "./module-layouts.ts";

const layouts = Object.entries(MODULE_LAYOUTS);
let directories: string[];
let references: Verdict<Json>[];

beforeAll(() => {
  directories = layouts.map(([name, files]) => unpackCase({ name, files }, devCache("module-layouts")));
  references = referenceManifests(directories);
}, 1_800_000);

describe("corners of Rust's module system give Pax's manifest", () => {
  test.each(layouts.map(([name], index) => [name, index] as const))("%s", async (_, index) => {
    expect(await manifestFault(directories[index]!, accepted(references[index]!))).toBeUndefined();
  });
});
