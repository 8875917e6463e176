import { UsageError } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { ignoreFolders } from "./ignore-outputs.ts";
import { packageManagerOf } from "./package-manager.ts";
import githubSteps from "./templates/ci/github-steps.yml.hbs";
import github from "./templates/ci/github.yml.hbs";
import gitlab from "./templates/ci/gitlab.yml.hbs";
import tools from "./templates/ci/tools.sh.hbs";

export interface WorkflowRequest {
  readonly ci: "github" | "gitlab";
  readonly branch: string;
  readonly targets: readonly string[];
  /** With none, there is no job for a Mac. */
  readonly appleTargets: readonly string[];
}

const GITLAB_CACHE = ".ci-cache";

/** Returns the workflow's path. It never replaces a file that differs. */
export function addWorkflow(tree: Tree, request: WorkflowRequest): string {
  const manager = packageManagerOf(tree);
  const appleTargets = request.appleTargets.map(checkedTarget);
  const context = {
    ...manager,
    quietExec: manager.quietExec ?? manager.exec,
    branch: JSON.stringify(checkedBranch(request.branch)),
    targets: request.targets.map(checkedTarget).join(" "),
    appleTargets: appleTargets.join(" "),
    appleTargetList: appleTargets.join(","),
    cacheFolder: GITLAB_CACHE,
  };
  const toolsFor = (isLinux: boolean, depth: number) => indented(tools({ isLinux }), depth);
  const stepsFor = (isLinux: boolean) =>
    indented(githubSteps({ ...context, tools: toolsFor(isLinux, 4) }), 6);
  const [path, text] =
    request.ci === "github"
      ? [
          ".github/workflows/pax.yml",
          github({ ...context, linuxSteps: stepsFor(true), macSteps: stepsFor(false) }),
        ]
      : [
          ".gitlab-ci.yml",
          gitlab({ ...context, linuxTools: toolsFor(true, 6), macTools: toolsFor(false, 6) }),
        ];
  if ((tree.read(path) ?? text) !== text) {
    throw new UsageError(`${path} already exists. Move it away, generate the workflow, then merge the two.`);
  }
  if (tree.read(path) === undefined) tree.write(path, text);
  if (request.ci === "gitlab") ignoreFolders(tree, ".gitignore", [GITLAB_CACHE]);
  return path;
}

function indented(text: string, depth: number): string {
  return text.trimEnd().replace(/^/gm, " ".repeat(depth));
}

// These reach YAML, a shell and the services' own expressions, each with other rules for quoting.

function checkedBranch(branch: string): string {
  if (/^[\p{L}\p{N}_][\p{L}\p{N}_./-]*$/u.test(branch)) return branch;
  throw new UsageError(`The branch \`${branch}\` may hold only letters, digits and _ . / -`);
}

function checkedTarget(target: string): string {
  if (/^\w[\w.:-]*(?<!:)$/.test(target)) return target;
  throw new UsageError(`The target \`${target}\` may hold only letters, digits and _ . : -`);
}
