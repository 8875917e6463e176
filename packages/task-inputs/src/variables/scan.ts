import { isSetByCargo, isSetForBuildScripts, variableMatcher } from "@paxc/cargo-model";

export interface RustFile {
  readonly text: string;
  /** It is part of a build script or a procedural macro, so what it reads is read during the build. */
  readonly runsInBuild: boolean;
}

/** Names of variables, in which `*` stands for any text. */
export interface FoundVariables {
  /** By `env!` or `option_env!`: the value is compiled in. */
  readonly embedded: readonly string[];
  /** By `rerun-if-env-changed`. */
  readonly declared: readonly string[];
  /** Read during the build with no declaration, or guessed where the code computes a name. */
  readonly inferred: readonly string[];
}

// A build script that writes Rust has its quotes escaped.
const EMBEDDED = /\b(?:option_)?env!\s*[({[]\s*(?:r#*|\\)?"(\w+)/g;
const DECLARED = /\brerun[-_]if[-_]env[-_]changed(?:=|\s*\(\s*")(\w+)(?![\w{])/g;
const READ = /\bvar(?:_os)?\s*\(\s*"(\w+)"/g;
const COMPUTED =
  /\brerun-if-env-changed=\w*[{"](?<!=\w+")|\brerun_if_env_changed\s*\(\s*[^"\s]|\b(?:option_)?env!\s*\(\s*(?:\$|concat!)/;
const COMPUTED_READ = /\benv::var(?:_os)?\s*\(\s*[^"\s]/;
const NAME = /(?:"|rerun-if-env-changed=)((?:[A-Z0-9_]|\{\w*\})+)"/g;
const JOINS_NAMES = /"\{\w*\}_\{\w*\}"/;

/** Build scripts commonly take a setting for one target from its name with the triple added. */
const FOR_A_TARGET = [
  ...["*_wasm32_unknown_unknown", "*_wasm32-unknown-unknown", "WASM32_UNKNOWN_UNKNOWN_*"],
  ...["*_apple_darwin", "*_apple_ios*", "*_APPLE_DARWIN_*", "*_APPLE_IOS_*"],
];

/** These say where a machine keeps things or how it shows them. In a key, they would end all sharing. */
const describesMachine = variableMatcher([
  ...["PATH", "HOME", "USERPROFILE", "PWD", "TMP", "TEMP", "TMPDIR", "SHELL", "LD_LIBRARY_PATH", "DYLD_*"],
  ...["TERM", "NO_COLOR", "LANG", "LC_*", "MAKEFLAGS", "CARGO_HOME", "CARGO_TARGET_DIR", "RUSTUP_*"],
]);

/** Whether a variable that a build script reads can be the user's, and can change the result. */
export function isUsersSetting(name: string): boolean {
  return !isSetForBuildScripts(name) && !describesMachine(name);
}

/** Finds the variables that one package's Rust reads. It goes by pattern, so it may find too many. */
export function scanVariables(files: readonly RustFile[]): FoundVariables {
  const relevant = files.filter(({ text }) => text.includes("env"));
  const computes = ({ text, runsInBuild }: RustFile) =>
    COMPUTED.test(text) || (runsInBuild && COMPUTED_READ.test(text));
  const computing = relevant.filter(computes);
  // One helper of a build script often takes the names that all its other modules spell.
  const spelling = computing.some(({ runsInBuild }) => runsInBuild)
    ? files.filter((file) => file.runsInBuild || computing.includes(file))
    : computing;
  const reading = relevant.filter(
    ({ text, runsInBuild }) => runsInBuild || text.includes("rerun-if-env-changed"),
  );
  const guessed = namesIn(spelling, NAME)
    .map((name) => name.replace(/\{\w*\}/g, "*"))
    .filter((name) => (name.includes("*") ? /[A-Z]{3}.*_.*[A-Z]|^[A-Z]{3,}\w*_\*/ : /^[A-Z]\w/).test(name));
  const qualified = computing.some(({ text }) => JOINS_NAMES.test(text)) ? FOR_A_TARGET : [];
  return {
    embedded: namesIn(relevant, EMBEDDED).filter((name) => !isSetByCargo(name)),
    declared: namesIn(relevant, DECLARED).filter((name) => !isSetByCargo(name)),
    inferred: [...new Set([...namesIn(reading, READ), ...guessed, ...qualified])].filter(isUsersSetting),
  };
}

function namesIn(files: readonly RustFile[], pattern: RegExp): string[] {
  return [...new Set(files.flatMap(({ text }) => [...text.matchAll(pattern)].map(([, name]) => name!)))];
}
