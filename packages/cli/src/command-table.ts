import { DEV } from "./dev-table.ts";
import { DOCS } from "./docs-table.ts";
import {
  OPTIONS,
  SVG_OPTIONS,
  TEST_OPTIONS,
  type Flags,
  type OptionName,
  type OptionSpec,
} from "./options.ts";

export interface Invocation<Given = Flags> {
  readonly flags: Given;
  /** The one argument that is not an option. `--path` stands in for it. */
  readonly operand: string | undefined;
  /** All of them, for a command that takes several. */
  readonly operands: readonly string[];
  /** Aborts on an interrupt. */
  readonly signal: AbortSignal;
}

export interface Command {
  readonly summary: string;
  /** What help calls its arguments, a word for each. It ends in `…` if there may be more, and is empty for none. */
  readonly operand: string;
  readonly options: readonly OptionName[];
  /** Those that it alone has, or that mean something else here. PAXC_OPTIONS does not set them. */
  readonly ownOptions?: Readonly<Record<string, OptionSpec>>;
  /** Its arguments are not paths, so they may stand beside `--path`. */
  readonly takesWords?: true;
  /** `run` gives the exit status. */
  load(): Promise<{ run(invocation: Invocation<never>): number | Promise<number> }>;
}

/** A command that only leads to others, as `dev` does to `dev look`. */
export interface Group {
  readonly summary: string;
  readonly commands: Readonly<Record<string, Command | Group>>;
}

const PROJECT = ["path", "target"] as const;
const COMPILING = ["features", "expressions", "format", "deny-warnings", "allow", "jobs", "timings"] as const;
const APP = [
  "release",
  "base-path",
  "entry",
  "arch",
  "ios-device",
  "ios-development-team",
  "signing-identity",
] as const;

const FORMAT = {
  operand: "PATH…",
  options: ["path", "check", "stdin-path"],
  load: () => import("./commands/fmt.ts"),
} as const;

export const COMMANDS: Group["commands"] = {
  build: {
    summary: "Build a deployable site, or an app for macOS or iOS",
    operand: "DIR",
    options: [
      ...PROJECT,
      "out",
      ...APP,
      "stage",
      "profiling",
      "precompress",
      "size-report",
      "engine",
      ...COMPILING,
      "hot-reload",
    ],
    load: () => import("./commands/build.ts"),
  },
  run: {
    summary: "Serve the app, and put each edit into the running page; or launch a native app",
    operand: "DIR",
    options: [
      ...PROJECT,
      "port",
      "host",
      "allow-host",
      "allow-origin",
      "open",
      "proxy",
      ...APP,
      "engine",
      ...COMPILING,
      "hot-reload",
      "no-patch",
      "poll",
    ],
    load: () => import("./commands/run.ts"),
  },
  preview: {
    summary: "Serve a gallery of a crate's components and previews; or write it as a site, with --out",
    operand: "DIR",
    options: [
      ...(["path", "out", "port", "host", "allow-host", "allow-origin", "open", "base-path"] as const),
      ...([
        "engine",
        "features",
        "format",
        "deny-warnings",
        "allow",
        "jobs",
        "timings",
        "no-patch",
        "poll",
      ] as const),
    ],
    load: () => import("./commands/preview.ts"),
  },
  check: {
    summary: "Report the mistakes in a project's templates, compiling no Rust",
    operand: "DIR",
    options: [...PROJECT, "fix", "watch", "release", ...COMPILING],
    load: () => import("./commands/check.ts"),
  },
  lint: {
    summary: "Report what rustc and clippy find in any crate",
    operand: "DIR",
    options: ["path", "engine", "features", "format", "deny-warnings", "jobs", "timings"],
    load: () => import("./commands/lint.ts"),
  },
  test: {
    summary: "Run any crate's Rust tests, and its UI and component tests in a browser",
    operand: "DIR",
    options: ["path", "only", "filter", "update", "engine", ...COMPILING],
    ownOptions: TEST_OPTIONS,
    load: () => import("./commands/test.ts"),
  },
  fmt: { ...FORMAT, summary: "Format .pax files and #[inlined] templates; - is standard input" },
  format: { ...FORMAT, summary: "The same as fmt" },
  lsp: {
    summary: "Run the language server, over standard input and output",
    operand: "",
    options: ["stdio", "clientProcessId", "features"],
    load: () => import("./commands/lsp.ts"),
  },
  dev: DEV,
  mcp: {
    summary: "Offer the dev commands, check and docs to a coding agent, over standard input and output",
    operand: "DIR",
    options: ["path"],
    load: () => import("./commands/mcp.ts"),
  },
  manifest: {
    summary: "Print the app's manifest as JSON, compiling no Rust",
    operand: "DIR",
    options: [...PROJECT, "out", "entry", "release", ...COMPILING],
    load: () => import("./commands/manifest.ts"),
  },
  cartridge: {
    summary: "Write the generated Rust and program data, compiling no Rust",
    operand: "DIR",
    options: [...PROJECT, "out", "release", ...COMPILING],
    load: () => import("./commands/cartridge.ts"),
  },
  create: {
    summary: "Create an app, in the Cargo workspace around it if there is one",
    operand: "NAME",
    options: ["example", "dry-run"],
    load: () => import("./commands/create.ts"),
  },
  new: {
    summary: "The same as create",
    operand: "NAME",
    options: ["example", "dry-run"],
    load: () => import("./commands/create.ts"),
  },
  "svg-import": {
    summary: "Check an SVG drawing, or turn it into a component that can be edited",
    operand: "FILE",
    options: [],
    ownOptions: SVG_OPTIONS,
    load: () => import("./commands/svg-import.ts"),
  },
  turbo: {
    summary: "Write or refresh the packages and tasks that Turborepo needs",
    operand: "DIR",
    options: ["check", "dry-run", "key", "for"],
    load: () => import("./commands/turbo.ts"),
  },
  clean: {
    summary: "Remove the project's build products",
    operand: "DIR",
    options: ["path"],
    load: () => import("./commands/clean.ts"),
  },
  cache: {
    summary: "List what the machine-wide cache holds, or prune what is old or over its limit",
    operand: "list|prune",
    options: ["format", "dry-run"],
    load: () => import("./commands/cache.ts"),
  },
  eject: {
    summary: "Copy the web page or the Xcode project into the project, to customise it",
    operand: "DIR",
    options: PROJECT,
    load: () => import("./commands/eject.ts"),
  },
  docs: DOCS,
  explain: {
    summary: "Explain a diagnostic's code, or list them all",
    operand: "CODE",
    options: [],
    load: () => import("./commands/explain.ts"),
  },
  doctor: {
    summary: "Check the tools that a build needs",
    operand: "DIR",
    options: PROJECT,
    load: () => import("./commands/doctor.ts"),
  },
  setup: {
    summary: "Install the tools that a build needs",
    operand: "DIR",
    options: [...PROJECT, "jobs"],
    load: () => import("./commands/setup.ts"),
  },
};

export function optionsOf({ options, ownOptions }: Command): Record<string, OptionSpec> {
  const shared = (names: readonly OptionName[]) =>
    Object.fromEntries(names.map((name) => [name, OPTIONS[name]]));
  return { ...shared(options), ...ownOptions, ...shared(["verbose", "help"]) };
}
