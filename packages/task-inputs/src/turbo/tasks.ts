import picomatch from "picomatch";
import { globsOf, type Pattern } from "../filesets.ts";
import type { Machine } from "../machine-key.ts";
import type { ProjectInputs, ProjectKind } from "../repository.ts";
import { isOutside, isWithin } from "../tree.ts";

/** Each machine has a key of its own, so that a web build does only web work. */
export const KEYS: Readonly<Record<Machine, { readonly task: string; readonly file: string }>> = {
  web: { task: "pax-key", file: ".pax/turbo-key" },
  apple: { task: "pax-key:apple", file: ".pax/turbo-key-apple" },
  host: { task: "pax-key:host", file: ".pax/turbo-key-host" },
};

interface TaskDefinition {
  readonly script: string;
  readonly kinds: readonly ProjectKind[];
  /** Whose key it hashes. Without one, it is a server. */
  readonly machine?: Machine;
  readonly output?: string;
  readonly env?: readonly string[];
}

const built = (machine: Machine, platform: string, flags: string): TaskDefinition => ({
  script: `paxc build ${flags}--out dist/${platform}`,
  kinds: ["app"],
  machine,
  output: `dist/${platform}/**`,
});

const TASKS: Readonly<Record<string, TaskDefinition>> = {
  "build-web": built("web", "web", "--release "),
  "build-web:dev": built("web", "web", ""),
  serve: { script: "paxc run", kinds: ["app"] },
  "build-macos": built("apple", "macos", "--target macos --release "),
  "build-ios": built("apple", "ios", "--target ios --release "),
  check: { script: "paxc check", kinds: ["app", "library"], machine: "web" },
  lint: { script: "paxc lint", kinds: ["app", "library", "crate"], machine: "host" },
  test: {
    script: "paxc test",
    kinds: ["app", "library", "crate"],
    machine: "host",
    output: "tests/screenshots/**",
    env: ["CI"],
  },
};

/** Those that every Turborepo which paxc has set up has. `paxc turbo --check` insists on no others. */
export const FIRST_TASKS = ["pax-key", "build-web", "build-web:dev", "serve"];

/** Turborepo hides every other variable from a task. */
const TOOL_VARIABLES = ["PAXC_*", "CARGO*", "RUST*", "XDG_CACHE_HOME", "SSL_CERT_*", "*_PROXY", "*_proxy"];
/** Cargo's helpers: git, sccache and the C compiler. Then clippy's, the browser's and Xcode's. */
export const HELPER_VARIABLES = [
  ...["SSH_AUTH_SOCK", "GIT_*", "SCCACHE_*", "CC", "CC_*", "CFLAGS", "CFLAGS_*"],
  ...["CLIPPY_*", "CHROMIUM", "PLAYWRIGHT_*", "DEVELOPER_DIR"],
];

export interface Task {
  readonly script: string;
  /** For the package's own turbo.json. */
  readonly settings: Readonly<Record<string, unknown>>;
}

/** What a crate's tasks for one machine read. `variables` are those of its git and registry crates. */
export type TaskReads = (machine: Machine) => {
  readonly inputs: ProjectInputs;
  readonly variables: readonly string[];
};

/** A project's tasks by name, each key before those that hash it. */
export function tasksOf(kind: ProjectKind, reads: TaskReads): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const [name, { script, kinds, machine, output, env = [] }] of Object.entries(TASKS)) {
    if (!kinds.includes(kind)) continue;
    const { inputs, variables } = reads(machine ?? "web");
    const read = [...inputs.build.variables, ...variables].filter((it) => !/^(CARGO|RUST)/.test(it));
    const passThroughEnv = [...new Set([...TOOL_VARIABLES, ...read])];
    if (!machine) {
      tasks.set(name, { script, settings: { cache: false, persistent: true, passThroughEnv } });
      continue;
    }
    const key = KEYS[machine];
    tasks.set(key.task, {
      script: `paxc turbo --key${machine === "web" ? "" : ` --for ${machine}`}`,
      settings: {
        cache: false,
        inputs: globsFor(inputs),
        passThroughEnv,
        outputs: [key.file],
        outputLogs: "errors-only",
      },
    });
    const settings = {
      dependsOn: [key.task],
      inputs: [{ mode: "dependencyOutputs", globs: [key.file], from: [key.task] }],
      env: ["PAXC_OPTIONS", ...env],
      passThroughEnv,
      outputs: output && kind === "app" ? [output] : [],
    };
    tasks.set(name, { script, settings });
  }
  return tasks;
}

/** These decide what `--affected` picks. An exclusion would beat a file that the Rust names, so it gives way. */
function globsFor({ build, lockfile, workspaceManifest }: ProjectInputs): string[] {
  const shared = [lockfile, workspaceManifest].filter((path) => !isOutside(path)).map((path) => ({ path }));
  const { named, nearby, unread } = build.files;
  return [
    ...globsOf([...nearby, ...uncovered(named, nearby), ...shared]).map((glob) => `$TURBO_ROOT$/${glob}`),
    ...globsOf(unread)
      .filter((glob) => !named.some(({ path, glob: under }) => matches(under ? `${path}/any` : path, glob)))
      .map((glob) => `!$TURBO_ROOT$/${glob}`),
  ];
}

function uncovered(patterns: readonly Pattern[], folders: readonly Pattern[]): Pattern[] {
  return patterns.filter(({ path }) => !folders.some((folder) => isWithin(path, folder.path)));
}

function matches(path: string, glob: string): boolean {
  return picomatch.isMatch(path, glob, { dot: true });
}
