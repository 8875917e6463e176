// Runs a generated job's own commands, with what its service would provide.
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { parse } from "yaml";
import { USUAL_PATH, type CleanRoot, type Env } from "./clean-root.ts";

export interface JobResult {
  readonly passed: boolean;
  readonly log: string;
  /** The tasks that failed, as `project:target`. */
  readonly failed: readonly string[];
  /** The projects of which Nx ran or replayed any task. */
  readonly projects: readonly string[];
  readonly outputs?: Env;
}

const NX_STATE = { NX_CACHE_DIRECTORY: "/nx/cache", NX_WORKSPACE_DATA_DIRECTORY: "/nx/data" };
const RUN_RECORD = "/nx/cache/run.json";

function conclusion(root: CleanRoot, passed: boolean, log: string): JobResult {
  const record = root.path(RUN_RECORD);
  const tasks = existsSync(record) ? JSON.parse(readFileSync(record, "utf8")).tasks : [];
  rmSync(record, { force: true });
  const failed = tasks
    .filter(({ status }) => status !== 0)
    .map(({ projectName, target }) => `${projectName}:${target}`);
  return {
    passed,
    log,
    failed,
    projects: [...new Set<string>(tasks.map(({ projectName }) => projectName))].sort(),
  };
}

export async function runGitlabJob(root: CleanRoot, checkout: string, base: string): Promise<JobResult> {
  const pipeline = parse(readFileSync(root.path(checkout, ".gitlab-ci.yml"), "utf8"));
  const job = { ...pipeline[pipeline.web.extends], ...pipeline.web };
  const variables = Object.entries<string>({ ...pipeline.variables, ...job.variables }).map(
    ([name, value]) => [name, value.replace("$CI_PROJECT_DIR", checkout)],
  );
  const env = {
    ...Object.fromEntries(variables),
    ...NX_STATE,
    CI: "true",
    GITLAB_CI: "true",
    CI_COMMIT_SHA: "HEAD",
    CI_COMMIT_BEFORE_SHA: base,
  };
  const { status, all } = await root.attempt([...job.before_script, ...job.script].join("\n"), checkout, env);
  return conclusion(root, status === 0, all);
}

export const RUNNER_TEMP = "/runner";

/** The steps that use an action are left out. */
export async function runGithubJob(root: CleanRoot, checkout: string, base: string): Promise<JobResult> {
  const { steps } = parse(readFileSync(root.path(checkout, ".github/workflows/pax.yml"), "utf8")).jobs.web;
  const files = { GITHUB_ENV: "/env", GITHUB_PATH: "/path", GITHUB_OUTPUT: "/output" };
  for (const file of Object.values(files)) writeFileSync(root.path(file), "");
  const linesOf = (file: string) => readFileSync(root.path(file), "utf8").split("\n").filter(Boolean);
  const pairsIn = (file: string) =>
    Object.fromEntries(
      linesOf(file).map(
        (line) => /^([\w-]+)=(.*)$/.exec(line)?.slice(1) ?? refuse(`GitHub refuses the line \`${line}\``),
      ),
    );
  let log = "";
  for (const { run } of steps.filter((step) => step.run)) {
    const PATH = [...linesOf(files.GITHUB_PATH), USUAL_PATH].join(":");
    const env = {
      ...files,
      ...NX_STATE,
      ...pairsIn(files.GITHUB_ENV),
      PATH,
      RUNNER_TEMP,
      CI: "true",
      NX_BASE: base,
      NX_HEAD: "HEAD",
    };
    const { status, all } = await root.attempt(run, checkout, env);
    log += `$ ${run}\n${all}\n`;
    if (status !== 0) return conclusion(root, false, log);
  }
  return { ...conclusion(root, true, log), outputs: pairsIn(files.GITHUB_OUTPUT) };
}

function refuse(message: string): never {
  throw new Error(message);
}
