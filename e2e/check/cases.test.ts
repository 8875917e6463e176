import { checkProject } from "@paxc/build";
import { describe, expect, test } from "@jest/globals";
import { faultyCases, unpackCase, validCases, type Case } from "../cases/index.ts";
import { scratchFolder } from "../support/projects.ts";
import { summaryOf, useBaseProject } from "./support.ts";

const base = useBaseProject();

async function diagnosticsOf(languageCase: Case) {
  if (!("Cargo.toml" in languageCase.files)) return base.compile(languageCase.files).diagnostics;
  return (await checkProject({ directory: unpackCase(languageCase, scratchFolder()) })).diagnostics;
}

describe("a valid case gets no diagnostic", () => {
  test.each(validCases)("$name", async (valid) => {
    expect((await diagnosticsOf(valid)).map(summaryOf)).toEqual([]);
  });
});

describe("a faulty case is reported once, at its place", () => {
  test.each(faultyCases)("$name", async (faulty) => {
    const { mentions, ...place } = faulty.expect;
    const diagnostics = await diagnosticsOf(faulty);
    expect(diagnostics).toMatchObject([place]);
    const [{ message, hint, severity }] = diagnostics as [(typeof diagnostics)[0]];
    for (const word of mentions) expect(`${message} ${hint}`).toContain(word);
    // What Pax accepts stays a warning, unless rustc is the one to refuse it.
    const builds = faulty.upstream === "accepts" && !faulty.why.includes("rustc");
    expect(severity).toBe(builds ? "warning" : "error");
  });
});
