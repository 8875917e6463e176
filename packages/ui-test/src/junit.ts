import type { BuildResult } from "@paxc/build";
import { readIfPresent, remove, writeFile } from "@paxc/system";
import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { stripVTControlCharacters } from "node:util";
import { readRustResults, type TestCase } from "./rust-results.ts";

const COUNTS = ["tests", "failures", "skipped", "errors"] as const;

interface Suite {
  readonly xml: string;
  readonly counts: Readonly<Record<string, number>>;
}

/** One JUnit file for a whole run. Playwright writes its own tests there, and this adds the rest. */
export class JunitReport {
  readonly #path: string;
  readonly #suites: Suite[] = [];

  constructor(path: string) {
    this.#path = path;
    // An earlier run's would be taken for Playwright's part of this one.
    remove(path);
  }

  addRustTests(lines: readonly string[], passed: boolean): void {
    const cases = readRustResults(lines);
    const hasCrashed = !passed && lines.length > 0 && !cases.some(({ outcome }) => outcome === "failed");
    if (hasCrashed)
      cases.push({ name: "the tests run to their end", outcome: "failed", output: lines.join("\n") });
    if (cases.length > 0) this.#suites.push(suiteOf("rust", cases));
  }

  /** A run that has failed never leaves a report in which all is well. */
  write({ success, diagnostics }: BuildResult): void {
    const suites = [...this.#suites, ...suitesIn(readIfPresent(this.#path)?.toString())];
    const total = (name: string) => suites.reduce((sum, { counts }) => sum + (counts[name] || 0), 0);
    const errors = diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message);
    if (!success && (errors.length > 0 || total("failures") + total("errors") === 0)) {
      const output = errors.join("\n") || "The tests could not be run; the command's output says why.";
      suites.push(suiteOf("build", [{ name: "the project and its tests build", outcome: "failed", output }]));
    }
    const body = suites.map(({ xml }) => `${xml}\n`).join("");
    writeFile(this.#path, `<testsuites ${attributesOf(total)}>\n${body}</testsuites>\n`);
  }
}

const attributesOf = (count: (name: (typeof COUNTS)[number]) => number): string =>
  COUNTS.map((name) => `${name}="${count(name)}"`).join(" ");

function suitesIn(xml: string | undefined): Suite[] {
  if (xml === undefined) return [];
  const suites = parseXml(xml, { includeOffsets: true }).root!.children.filter(
    (it) => it instanceof XmlElement,
  );
  return suites.map(({ start, end, attributes }) => ({
    xml: xml.slice(start, end),
    counts: Object.fromEntries(COUNTS.map((name) => [name, Number(attributes[name])])),
  }));
}

function suiteOf(suite: string, cases: readonly TestCase[]): Suite {
  const count = (wanted: TestCase["outcome"]) => cases.filter(({ outcome }) => outcome === wanted).length;
  const counts = { tests: cases.length, failures: count("failed"), skipped: count("skipped"), errors: 0 };
  const elements = cases.map(({ name, outcome, output }) => {
    const inner = {
      passed: "",
      skipped: "<skipped/>",
      failed: `<failure>${escaped(output.trim())}</failure>`,
    };
    return `<testcase name="${escaped(name)}" classname="${suite}">${inner[outcome]}</testcase>\n`;
  });
  const attributes = attributesOf((name) => counts[name]);
  return { xml: `<testsuite name="${suite}" ${attributes}>\n${elements.join("")}</testsuite>`, counts };
}

/** XML has no way to write most control characters. */
function escaped(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
