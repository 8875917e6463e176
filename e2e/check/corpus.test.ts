// Pax's example projects and pax-std. engine.test.ts shows the engine doing what the warnings here say.
import { analyse } from "@paxc/analysis";
import { loadProject, type LoadedProject } from "@paxc/build";
import { check, checkDeclarations } from "@paxc/check";
import { checkTypes, compile, type Compilation } from "@paxc/compiler";
import { beforeAll, expect, test } from "@jest/globals";
import fc from "fast-check";
import { subjects } from "../../conformance/subjects.ts";
import { namesIn } from "./names.ts";
import { summaryOf, withMemory } from "./support.ts";

const projects: (LoadedProject & Compilation & { name: string })[] = [];

beforeAll(async () => {
  for (const { name, unpack } of subjects().filter(({ kind }) => kind !== "language case")) {
    const project = withMemory(await loadProject(unpack()));
    projects.push({ ...project, name, ...compile({ ...project, emit: "manifest" }) });
  }
}, 1_800_000);

test("the examples have no error, and these warnings", () => {
  const found = projects.flatMap(({ name, diagnostics }) =>
    diagnostics.map((diagnostic) => ({ name, diagnostic })),
  );
  expect(projects).toHaveLength(50);
  expect(found.filter(({ diagnostic }) => diagnostic.severity === "error")).toEqual([]);
  expect(found.map(({ name, diagnostic }) => `${name} ${summaryOf(diagnostic)}`)).toMatchSnapshot();
});

test("none of their types is taken for one that rustc refuses", () => {
  expect(projects.flatMap((project) => checkTypes(project, project))).toEqual([]);
});

test("pax-std, as a library, has no error, and these warnings", () => {
  const { graph, sources, memo } = projects[0]!;
  const root = Object.values(graph.crates).find(({ packageName }) => packageName === "pax-std")!.id;
  const analysis = analyse({ graph: { ...graph, root }, sources, memo });
  const found = check(analysis, sources, { includeDownloaded: true }).diagnostics;
  expect(checkDeclarations({ graph: { ...graph, root }, sources, memo }, analysis)).toEqual([]);
  expect(analysis.components.length).toBeGreaterThan(20);
  expect(found.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(found.map(summaryOf)).toMatchSnapshot();
});

test("at least 95% of their variables, operations and calls have a known type", () => {
  const computed = new Set(["variable", "reference", "infix", "prefix", "ternary", "group", "call"]);
  const kinds = projects.flatMap(({ analysis, sources }) => {
    const { types } = check(analysis, sources, { includeDownloaded: true });
    return [...types.nodes()].filter(({ kind }) => computed.has(kind)).map((node) => types.of(node).kind);
  });
  const known = kinds.filter((kind) => kind !== "unknown").length;
  if (process.env["FIGURES"]) console.log(`${known} of ${kinds.length} are typed`);
  expect(kinds.length).toBeGreaterThan(5000);
  expect(known / kinds.length).toBeGreaterThanOrEqual(0.95);
});

test("one name changed to an unknown one is reported at least 99% of the time", () => {
  const names = projects.flatMap((project) =>
    project.analysis.components
      .filter(
        ({ type }) =>
          !type.crate.checksum && type.role.kind === "component" && type.role.template.kind !== "svg",
      )
      .flatMap((component) => namesIn(component.tree).map((word) => ({ project, component, word }))),
  );
  const sample = fc
    .sample(fc.nat(names.length - 1), { seed: 5, numRuns: 300, unbiased: true })
    .map((at) => names[at]!);
  const missed = sample.filter(({ project, component, word }) => {
    const { path, text } = component.source;
    const files = { [path]: `${text.slice(0, word.span.end)}zq${text.slice(word.span.end)}` };
    return compile({ ...project, files, emit: "manifest" }).diagnostics.length <= project.diagnostics.length;
  });
  const places = missed.map(
    ({ project, component, word }) => `${project.name} ${component.source.path} ${word.text}`,
  );
  if (process.env["FIGURES"]) console.log(`${missed.length} of ${sample.length} were missed`, places);
  expect(places.slice(sample.length / 100)).toEqual([]);
});
