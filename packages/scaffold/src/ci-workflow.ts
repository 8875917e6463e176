import { UsageError } from "@paxc/diagnostics";
import type { Tree } from "@paxc/task-inputs";
import { ignoreFolders } from "./ignore-outputs.ts";
import { packageManagerOf } from "./package-manager.ts";
import githubSteps from "./templates/ci/github-steps.yml.hbs";
import github from "./templates/ci/github.yml.hbs";
import gitlab from "./templates/ci/gitlab.yml.hbs";

export interface WorkflowRequest {
  readonly ci: "github" | "gitlab";
  readonly branch: string;
  /** The targets for Linux, and those for a Mac. */
  readonly targets: readonly string[];
  readonly appleTargets: readonly string[];
  /** Whether any project has an Apple target today. */
  readonly hasAppleTargets: boolean;
}

const GITLAB_CACHE = ".ci-cache";

/** Returns the workflow's path. It never replaces a file that differs. */
export function addWorkflow(tree: Tree, request: WorkflowRequest): string {
  const context = {
    ...packageManagerOf(tree),
    branch: JSON.stringify(checkedBranch(request.branch)),
    targets: request.targets.map(checkedTarget).join(" "),
    appleTargets: request.appleTargets.map(checkedTarget).join(" "),
    hasAppleTargets: request.hasAppleTargets,
    cacheFolder: GITLAB_CACHE,
  };
  const steps = githubSteps(context).trimEnd().replace(/^/gm, "      ");
  const [path, text] =
    request.ci === "github"
      ? [".github/workflows/pax.yml", github({ ...context, steps })]
      : [".gitlab-ci.yml", gitlab(context)];
  if ((tree.read(path) ?? text) !== text) {
    throw new UsageError(`${path} already exists. Move it away, generate the workflow, then merge the two.`);
  }
  if (tree.read(path) === undefined) tree.write(path, text);
  if (request.ci === "gitlab") ignoreFolders(tree, ".gitignore", [GITLAB_CACHE]);
  return path;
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
