import { configVariable, stringAt, type CargoConfig } from "@paxc/cargo-model";
import { fitsCommandLine, writeIfChanged } from "@paxc/system";
import { toolOf } from "@paxc/toolchain";
import { basename, delimiter, dirname, join, native } from "@paxc/system/path";
import type { CargoOptions } from "../build-types.ts";
import type { Project } from "../project.ts";
import { decodeFields } from "../wrapper/plan.ts";
import { buildOnEngine, withProfiles } from "./build-on-engine.ts";
import { withBuildFolder } from "./cargo-run.ts";

/** How cargo would start one test executable, or rustdoc for the doc tests. */
export interface TestCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** The whole environment. */
  readonly env: Readonly<Record<string, string>>;
}

export interface TestsOptions extends CargoOptions {
  /** For each test harness. */
  readonly harnessArgs?: readonly string[];
}

/** Compiles the tests of a project that was resolved `forTests`. */
export function compileTests(project: Project, options: TestsOptions): Promise<TestCommand[]> {
  return withBuildFolder(project, "tests", options, async (bench) => {
    const { workspace, graph, lock, config } = project.plan();
    const { path } = bench.tool;
    // Cargo splits this variable at spaces, so the runner is found on PATH.
    const cargoEnv = {
      [configVariable("target", project.triple, "runner")]: `${basename(path)} --record-test`,
      PATH: [native(dirname(path)), process.env["PATH"] ?? []].flat().join(delimiter),
      RUSTDOC: path,
    };
    const job = { workspace: withProfiles(workspace, project), graph, lock, cargoEnv, command: ["test"] };
    const { messages, check } = await buildOnEngine(bench, job);
    check();
    bench.folder.prune();
    const context = {
      project,
      config,
      argumentFile: join(bench.folder.path, "rustdoc-arguments"),
      home: workspace.app.directory,
      harnessArgs: options.harnessArgs ?? [],
    };
    return messages
      .filter((message) => message.reason === "paxc-test")
      .map(({ fields }) => commandOf(Buffer.from(fields, "hex").toString(), context));
  });
}

interface Context {
  readonly project: Project;
  readonly config: CargoConfig;
  /** For rustdoc's arguments, if the system cannot pass so many. */
  readonly argumentFile: string;
  /** The tested package's folder. */
  readonly home: string;
  readonly harnessArgs: readonly string[];
}

function commandOf(recorded: string, context: Context): TestCommand {
  const { project, config, argumentFile, home, harnessArgs } = context;
  const fields = decodeFields(recorded);
  const all = (name: string) => fields.filter(([field]) => field === name).map(([, value]) => value);
  const env = Object.fromEntries(all("variable").map((text) => text.split(/=(.*)/s, 2)));
  const { runner = [] } = config;
  const [executable] = all("executable");
  if (executable !== undefined) {
    const [program = executable, ...args] = [...runner, executable, ...harnessArgs];
    return { program, args, cwd: home, env };
  }
  const named = process.env["RUSTDOC"] ?? stringAt(config.settings, "build", "rustdoc");
  const args = [
    ...all("argument"),
    `--test-run-directory=${home}`,
    ...runner.map((word, at) => `--test-runtool${at === 0 ? "" : "-arg"}=${word}`),
    ...harnessArgs.map((word) => `--test-args=${word}`),
  ];
  const command = {
    program: named ?? toolOf(project.toolchain, "rustdoc"),
    args,
    cwd: all("folder")[0]!,
    env,
  };
  if (fitsCommandLine(args)) return command;
  writeIfChanged(argumentFile, args.join("\n"));
  return { ...command, args: [`@${argumentFile}`] };
}
