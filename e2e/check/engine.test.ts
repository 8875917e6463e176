// Asks the real engine, in a browser, what it converts and what its operators give. The checker must agree.
import { loadProject } from "@paxc/build";
import { check } from "@paxc/check";
import { compile } from "@paxc/compiler";
import { beforeAll, expect, test } from "@jest/globals";
import type { Type } from "@paxc/pax/language";
import { scratchProject } from "../support/projects.ts";
import { build, BUILD_TIMEOUT_MS, cargoToml, lockFile, useBrowser } from "../web/support.ts";
import { OPERATIONS, probeApp, PROPERTY_TYPES, VALUES } from "./probe.ts";

const ALLOWED = "invalid-operands,reversed-operands,negated-percentage,ignored-id";
const browser = useBrowser();
let directory: string;
let answers: { coercions: string[]; results: string[]; texts: string[] };

beforeAll(async () => {
  ({ directory } = scratchProject(
    { ...probeApp(), ...lockFile, "Cargo.toml": cargoToml("probe") },
    { base: null },
  ));
  const app = await browser.app(await browser.serve(await build(directory, "--allow", ALLOWED)));
  await app.page.waitForFunction(() => document.body.textContent?.includes("answers:"));
  const texts = await app.texts();
  const [coercions, results] = /answers:(.*)\|(.*)\|/.exec(texts.join(""))!.slice(1);
  answers = { coercions: coercions!.split(" "), results: results!.split(" "), texts };
}, BUILD_TIMEOUT_MS);

/** Checks the probe with another template, which has one element to a line. */
async function checked(lines: readonly string[]) {
  const project = await loadProject(directory, { profile: "release" });
  const { analysis, diagnostics } = compile({
    ...project,
    files: { "src/lib.pax": lines.join("\n") },
    emit: "manifest",
  });
  const faults = new Map(diagnostics.map(({ line, code }) => [line - 1, code]));
  return { analysis, faults, types: check(analysis, project.sources).types };
}

test("the checker reports just the values that the engine does not convert", async () => {
  const pairs = PROPERTY_TYPES.flatMap((type, row) =>
    VALUES.map((value, column) => ({ type, value, row, column })),
  );
  const { faults } = await checked(pairs.map(({ row, value }) => `<Sink p${row}={${value}}/>`));
  const disagreements = pairs.flatMap(({ type, value, row, column }, line) => {
    const converts = answers.coercions[row]![column] === "y";
    // Those convert, though not to what they say.
    const isReported =
      faults.has(line) && !["value-out-of-range", "unrelated-struct"].includes(faults.get(line)!);
    return converts === isReported ? [`${value} to ${type}: the engine says ${converts}`] : [];
  });
  expect(answers.coercions.map(({ length }) => length)).toEqual(PROPERTY_TYPES.map(() => VALUES.length));
  expect(disagreements).toEqual([]);
});

function kindOf(type: Type): string {
  return type.kind === "number" ? type.form : type.kind;
}

test("the checker gives each operation the engine's type, and reports those that have none", async () => {
  const { analysis, faults, types } = await checked(
    OPERATIONS.map((operation) => `<Sink anything={${operation}}/>`),
  );
  const elements = analysis.components.find(({ type }) => type.name === "App")!.tree.items;
  const ours = elements.map((element, line) => {
    const attribute = element.kind === "element" ? element.attributes[0] : undefined;
    if (faults.get(line) === "invalid-operands" || attribute?.kind !== "property") return "nothing";
    return faults.get(line) === "negated-percentage" ? "i64" : kindOf(types.of(attribute.value));
  });
  const labelled = (kinds: readonly string[]) =>
    OPERATIONS.map((operation, at) => `${operation}: ${kinds[at]}`);
  expect(labelled(ours)).toEqual(labelled(answers.results));
});

test("the engine knows an element by a bare id, and not by a quoted one", () => {
  expect(answers.texts.filter((text) => text.includes("matched"))).toEqual(["bare matched."]);
});
