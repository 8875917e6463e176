import { beforeAll, describe, expect, test } from "@jest/globals";
import type { PaxManifest } from "@paxc/pax";
import { encodeProgram } from "@paxc/pax/program";
import { accepted, type Json, paxEncodings, type Verdict } from "./oracle/index.ts";
import { EXPECTED_REFUSALS } from "./expected-refusals.ts";
import { manifestFault, referenceManifests } from "./manifests.ts";
import { subjects } from "./subjects.ts";

const projects = subjects().filter(({ name }) => EXPECTED_REFUSALS[name]?.by !== "oracle");
let directories: string[];
let references: Verdict<Json>[];

beforeAll(() => {
  directories = projects.map((project) => project.unpack());
  references = referenceManifests(directories);
}, 1_800_000);

test("the corpus is whole, and every expected refusal names one of its projects", () => {
  const all = subjects();
  const countOf = (wanted: string) => all.filter(({ kind }) => kind === wanted).length;
  expect([countOf("top-level example"), countOf("fixture")]).toEqual([9, 41]);
  expect(all.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(EXPECTED_REFUSALS)));
});

describe.each(projects.map(({ name }, index) => [name, index] as const))("%s", (_, index) => {
  test("has Pax's manifest", async () => {
    expect(await manifestFault(directories[index]!, accepted(references[index]!))).toBeUndefined();
  });

  test("is encoded as the engine encodes it", () => {
    const manifest = accepted(references[index]!);
    const ours = Buffer.from(encodeProgram(manifest as unknown as PaxManifest));
    expect(ours.compare(paxEncodings([manifest])[0]!)).toBe(0);
  });
});
