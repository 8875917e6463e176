export interface OptionSpec {
  readonly help: string;
  readonly short?: string;
  /** What help calls its value. A switch has none. */
  readonly value?: string;
  readonly choices?: readonly string[];
  /** It may be given many times, each with a list that commas or spaces separate. */
  readonly isList?: true;
  /** The bounds of a whole number. */
  readonly range?: readonly [number, number];
  /** It is a number that may have a sign or a fraction. */
  readonly isNumber?: true;
  /** It is any text, even an empty one or one that starts with a dash. */
  readonly isText?: true;
}

/** The options that commands share. */
export const OPTIONS = {
  path: { short: "p", value: "DIR", help: "The project's folder, in place of DIR" },
  target: {
    short: "t",
    value: "T",
    choices: ["web", "macos", "ios", "ipados", "ipad"],
    help: "web (default), macos, ios or ipados",
  },
  release: { help: "Optimise for deployment" },
  profiling: { help: "A release build that keeps function names" },
  precompress: { help: "Add .gz and .br files for the server to send" },
  "size-report": { help: "Print the size of the wasm by crate" },
  out: { short: "o", value: "PATH", help: "Where the result goes" },
  "base-path": { value: "/P/", help: "The URL path that the site is served under; ./ for any folder" },
  entry: { value: "ROOT", help: "Which of several root components to use" },
  features: { short: "F", value: "A,B", isList: true, help: "Cargo features to turn on" },
  expressions: {
    value: "HOW",
    choices: ["compiled", "interpreted"],
    help: "compiled (in a release build, the default) or interpreted",
  },
  engine: {
    value: "KIND",
    choices: ["tuned", "stock"],
    help: "tuned (default), or stock for Pax's crates as published",
  },
  port: { value: "N", range: [0, 65535], help: "The port to listen on; 0 picks a free one" },
  host: { value: "ADDRESS", help: "The address to listen on; by default 127.0.0.1" },
  "allow-host": { value: "NAME", isList: true, help: "Admit a proxy or tunnel of this name" },
  "allow-origin": { value: "URL", isList: true, help: "Let pages of this origin load the app" },
  open: { help: "Open the app in the browser" },
  proxy: { value: "URL", help: "The back end that answers for the server-owned prefixes" },
  "hot-reload": {
    value: "MODE",
    choices: ["all", "pax", "logic", "off"],
    help: "Which edits `run` follows: all (default), pax, logic or off",
  },
  "no-patch": { help: "Load the page again for every Rust edit" },
  poll: { help: "Look for edits again and again, where the file system sends no events" },
  stage: {
    value: "S",
    choices: ["package", "app"],
    help: "For Apple: end with the Xcode project (package), or the app",
  },
  arch: {
    value: "A",
    choices: ["arm64", "x86_64", "universal"],
    help: "For Apple: arm64, x86_64 or universal",
  },
  "ios-device": { value: "NAME", help: "simulator, device, or the name or id of one" },
  "ios-development-team": { value: "ID", help: "The Apple team that signs the app, for macOS too" },
  "signing-identity": { value: "NAME", help: "The certificate that signs an Apple app" },
  format: {
    value: "F",
    choices: ["pretty", "json", "github"],
    help: "Diagnostics as pretty (default), json or github",
  },
  "deny-warnings": { help: "Fail if there are warnings" },
  allow: { value: "CODE", isList: true, help: "Silence a warning" },
  jobs: {
    short: "j",
    value: "N",
    range: [1, 65535],
    help: "How much may run at once; by default, one job per core",
  },
  fix: { help: "Apply the fixes that are certain, and report what is left" },
  watch: { short: "w", help: "Check again after each edit" },
  timings: { help: "Print how long each step took" },
  "dry-run": { help: "List what would change, and write nothing" },
  example: { value: "NAME", help: "Start from Pax's pax-logo, living-quilt, ink-and-light or increment" },
  check: { help: "Fail if any file would change, and write nothing" },
  "stdin-path": { value: "FILE", help: "Format standard input as this file, which may be Rust" },
  only: { value: "KIND", choices: ["rust", "ui"], help: "Run only the rust tests, or only the ui tests" },
  filter: { value: "TEXT", help: "Run only the tests with this in their names" },
  update: { short: "u", help: "Save the screenshots that differ or are missing" },
  clientProcessId: { value: "PID", help: "End when this process, the editor, has ended" },
  stdio: { help: "Use stdio (the default)" },
  key: { help: "Write the cache key of the crate in DIR, as its pax-key task does" },
  for: {
    value: "M",
    choices: ["web", "apple", "host", "preview"],
    help: "With --key: the key of web builds (default), apple builds, host tests and lints, or previews",
  },
  verbose: { short: "v", help: "Say why each step runs" },
  help: { short: "h", help: "Print this help" },
} as const satisfies Record<string, OptionSpec>;

/** `svg-import`'s own. Its `--out` is no folder, so PAXC_OPTIONS must not set it. */
export const SVG_OPTIONS = {
  component: { value: "NAME", help: "The component's name; by default, made from the file's" },
  stdout: { help: "Print the template" },
  out: { short: "o", value: "PATH", help: "Write a component, as PATH.rs and PATH.pax" },
  force: { help: "With --out, replace files that exist" },
  "scale-strokes": { help: "Turn strokes into outlines, which scale with the drawing" },
} as const satisfies Record<string, OptionSpec>;

/** `test`'s own. A `--watch` or a `--proxy` in PAXC_OPTIONS is meant for `check` or `run`. */
export const TEST_OPTIONS = {
  proxy: { ...OPTIONS.proxy },
  headed: { help: "Show the browser's window" },
  debug: { help: "Step through the UI tests in Playwright's inspector" },
  trace: { help: "Record each UI test, for Playwright's trace viewer" },
  watch: { short: "w", help: "Test again after each edit" },
  junit: { value: "FILE", help: "Write the results there too, as JUnit XML" },
  shard: { value: "N/M", help: "Run the Nth of M parts of the UI tests; the first has the Rust tests" },
} as const satisfies Record<string, OptionSpec>;

export type OptionName = keyof typeof OPTIONS;

type ValueOf<Spec> = Spec extends { isList: true }
  ? readonly string[]
  : Spec extends { range: unknown } | { isNumber: true }
    ? number
    : Spec extends { choices: readonly (infer Choice)[] }
      ? Choice
      : Spec extends { value: string }
        ? string
        : true;

export type FlagsOf<Specs> = { readonly [Name in keyof Specs]?: ValueOf<Specs[Name]> };

export type Flags = FlagsOf<typeof OPTIONS>;
