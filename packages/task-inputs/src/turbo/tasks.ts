import picomatch from "picomatch";
import { globsOf, type Pattern } from "../filesets.ts";
import type { Machine } from "../machine-key.ts";
import type { ProjectInputs, ProjectKind } from "../repository.ts";
import { isOutside, isWithin } from "../tree.ts";

/** Each machine has a key, so that a web build does only web work. So have the previews, which no site holds. */
export type KeyName = Machine | "preview";

export const KEYS: Readonly<Record<KeyName, { readonly task: string; readonly file: string }>> = {
  web: { task: "pax-key", file: ".pax/turbo-key" },
  preview: { task: "pax-key:preview", file: ".pax/turbo-key-preview" },
  apple: { task: "pax-key:apple", file: ".pax/turbo-key-apple" },
  host: { task: "pax-key:host", file: ".pax/turbo-key-host" },
};

interface TaskDefinition {
  readonly script: string;
  readonly kinds: readonly ProjectKind[];
  /** The key that it hashes. Without one, it is a server. */
  readonly key?: KeyName;
  readonly output?: string;
  readonly env?: readonly string[];
}

const built = (key: KeyName, platform: string, flags: string): TaskDefinition => ({
  script: `paxc build ${flags}--out dist/${platform}`,
  kinds: ["app"],
  key,
  output: `dist/${platform}/**`,
});

const TASKS: Readonly<Record<string, TaskDefinition>> = {
  "build-web": built("web", "web", "--release "),
  "build-web:dev": built("web", "web", ""),
  serve: { script: "paxc run", kinds: ["app"] },
  "build-macos": built("apple", "macos", "--target macos --release "),
  "build-ios": built("apple", "ios", "--target ios --release "),
  check: { script: "paxc check", kinds: ["app", "library"], key: "preview" },
  lint: { script: "paxc lint", kinds: ["app", "library", "crate"], key: "host" },
  test: {
    script: "paxc test",
    kinds: ["app", "library", "crate"],
    key: "host",
    output: "tests/screenshots/**",
    env: ["CI"],
  },
  preview: { script: "paxc preview", kinds: ["app", "library"] },
  "build-preview": {
    script: "paxc preview --out dist/preview",
    kinds: ["app", "library"],
    key: "preview",
    output: "dist/preview/**",
  },
};

/** The tasks that read a crate's previews and compile for the web alone. */
export const PREVIEW_TASKS = Object.keys(TASKS).filter((name) => TASKS[name]!.key === "preview");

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
  /** Groups of those, as an earlier release wrote them. One that still stands so is not the user's. */
  readonly outdated?: readonly Readonly<Record<string, unknown>>[];
}

/** What a crate's tasks with one key read. `variables` are those of its git and registry crates. */
export type TaskReads = (key: KeyName) => {
  readonly inputs: ProjectInputs;
  readonly variables: readonly string[];
};

/** A project's tasks by name, each key before those that hash it. */
export function tasksOf(kind: ProjectKind, reads: TaskReads): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const [name, { script, kinds, key: wanted, output, env = [] }] of Object.entries(TASKS)) {
    if (!kinds.includes(kind)) continue;
    // A library has no site, so its web key is free to stand for its previews.
    const keyName = wanted === "preview" && kind !== "app" ? "web" : wanted;
    const { inputs, variables } = reads(keyName ?? "web");
    const read = [...inputs.build.variables, ...variables].filter((it) => !/^(CARGO|RUST)/.test(it));
    const passThroughEnv = [...new Set([...TOOL_VARIABLES, ...read])];
    if (!keyName) {
      tasks.set(name, { script, settings: { cache: false, persistent: true, passThroughEnv } });
      continue;
    }
    const key = KEYS[keyName];
    tasks.set(key.task, {
      script: `paxc turbo --key${keyName === "web" ? "" : ` --for ${keyName}`}`,
      settings: {
        cache: false,
        passThroughEnv,
        outputs: [key.file],
        outputLogs: "errors-only",
      },
    });
    const settings = {
      dependsOn: [key.task],
      // With no glob at all, Turborepo would hash every file of the package, its previews included.
      inputs: ["Cargo.toml", keyFile(keyName)],
      env: ["PAXC_OPTIONS", ...env],
      passThroughEnv,
      outputs: output && kind !== "crate" ? [output] : [],
    };
    tasks.set(name, { script, settings, outdated: outdatedSettings(kind, name, keyName) });
  }
  return tasks;
}

function keyFile(name: KeyName): object {
  const { task, file } = KEYS[name];
  return { mode: "dependencyOutputs", globs: [file], from: [task] };
}

function outdatedSettings(kind: ProjectKind, task: string, key: KeyName): Task["outdated"] {
  return [
    key === "preview" ? { dependsOn: [KEYS.web.task], inputs: [keyFile("web")] } : { inputs: [keyFile(key)] },
    ...(kind === "library" && task === "test" ? [{ outputs: [] }] : []),
  ];
}

/** The `inputs` of a key, which decide what `--affected` picks. An exclusion would beat a file that the Rust names, so it gives way. */
export function globsFor({ build, lockfile, workspaceManifest }: ProjectInputs): string[] {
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
