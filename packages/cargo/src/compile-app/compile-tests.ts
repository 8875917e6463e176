import { configVariable } from "@paxc/cargo-model";
import { basename, delimiter, dirname } from "node:path";
import type { CargoOptions } from "../build-types.ts";
import type { Project } from "../project.ts";
import { decodeFields } from "../wrapper/plan.ts";
import { buildOnEngine, withProfiles } from "./build-on-engine.ts";
import { withBuildFolder } from "./cargo-run.ts";

/** How cargo would start one test executable, in the package's folder. */
export interface TestCommand {
  readonly program: string;
  readonly args: readonly string[];
  /** The whole environment. */
  readonly env: Readonly<Record<string, string>>;
}

/** Compiles the tests of a project that was resolved `forTests`. */
export function compileTests(project: Project, options: CargoOptions): Promise<TestCommand[]> {
  return withBuildFolder(project, "tests", options, async (bench) => {
    const { workspace, graph, lock, config } = project.plan();
    const { path } = bench.tool;
    // Cargo splits this variable at spaces, so the runner is found on PATH.
    const cargoEnv = {
      [configVariable("target", project.triple, "runner")]: `${basename(path)} --record-test`,
      PATH: [dirname(path), process.env["PATH"] ?? []].flat().join(delimiter),
    };
    const job = {
      workspace: withProfiles(workspace, project),
      graph,
      lock,
      cargoEnv,
      command: ["test", "--tests"],
    };
    const { messages, check } = await buildOnEngine(bench, job);
    check();
    bench.folder.prune();
    const recorded = messages.filter((message) => message.reason === "paxc-test");
    return recorded.map(({ fields }) => commandOf(Buffer.from(fields, "hex").toString(), config.runner));
  });
}

function commandOf(recorded: string, runner: readonly string[] = []): TestCommand {
  const [[, executable], ...variables] = decodeFields(recorded) as [[string, string], ...[string, string][]];
  const [program = executable, ...args] = [...runner, executable];
  const env = variables.map(([, text]) => [
    text.slice(0, text.indexOf("=")),
    text.slice(text.indexOf("=") + 1),
  ]);
  return { program, args, env: Object.fromEntries(env) };
}
