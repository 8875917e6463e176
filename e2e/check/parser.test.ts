// Generated and damaged templates, put to our parser and to Pax's.
import { expect, test } from "@jest/globals";
import { toEngineJson } from "@paxc/pax";
import fc from "fast-check";
import { lowerSubject } from "../../packages/analysis/test/template-subject.ts";
import { templates } from "../../packages/syntax/test/templates.ts";
import { firstDifference } from "../../conformance/oracle/compare.ts";
import { paxTemplates, type Json } from "../../conformance/oracle/index.ts";

const damaged = fc
  .tuple(templates, fc.nat(), fc.nat(2), fc.constantFrom(...'{}()[]<>/"@:=.,-% 1a\n', ""))
  .map(([text, place, removed, inserted]) => {
    const at = place % text.length;
    return text.slice(0, at) + inserted + text.slice(at + removed);
  });

/** We take a last `//` comment without its line break, as docs/diagnostics.md says, and Pax does not. */
const withLastBreak = (text: string) => `${text}\n`;

test.each([
  ["generated", templates],
  ["damaged", damaged],
])("both accept the same %s templates, and make the same of them", (_, texts) => {
  const sample = fc.sample(texts, { seed: 39, numRuns: 600 }).map(withLastBreak);
  const verdicts = paxTemplates(sample);
  const disagreements = sample.flatMap((text, at) => {
    const { diagnostics, template, settings, timelines } = lowerSubject(text);
    const ours = { template, settings, timelines };
    const verdict = verdicts[at]!;
    const weAccept = !diagnostics.some(({ severity }) => severity === "error");
    if (weAccept !== "accepts" in verdict)
      return [`${weAccept ? "only we accept" : "only Pax accepts"}: ${text}`];
    if (!("accepts" in verdict)) return [];
    const theirs = Object.fromEntries(
      Object.keys(ours).map((key) => [key, (verdict.accepts as Record<string, Json>)[key]]),
    );
    const difference = firstDifference(JSON.parse(toEngineJson(ours)), theirs as Json);
    return difference ? [`${difference}: ${text}`] : [];
  });
  expect(disagreements).toEqual([]);
  expect(verdicts.filter((verdict) => "accepts" in verdict).length).toBeGreaterThan(sample.length / 10);
});
