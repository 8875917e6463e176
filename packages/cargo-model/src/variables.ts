// The one list of cargo's variables. The build's own cache and the task runners' keys both come from it.

export type Environment = Readonly<Record<string, string | undefined>>;

/** The variable that overrides a key of cargo's configuration. */
export function configVariable(...keys: readonly string[]): string {
  return ["cargo", ...keys].join("_").toUpperCase().replace(/\W/g, "_");
}

/** Those that change the result on any machine. `*` stands for any text. */
export function resultVariables(triples: readonly string[] | "any"): string[] {
  return [
    "RUSTFLAGS",
    "CARGO_ENCODED_RUSTFLAGS",
    "CARGO_BUILD_RUSTFLAGS",
    "RUSTC_BOOTSTRAP",
    "CARGO_PROFILE_*",
    "CARGO_UNSTABLE_*",
    "CARGO_RESOLVER_*",
    ...(triples === "any"
      ? ["CARGO_TARGET_*_RUSTFLAGS"]
      : triples.map((it) => configVariable("target", it, "rustflags"))),
  ];
}

/** Those that say how this machine gets that result. They differ between machines that share results. */
const MACHINE_VARIABLES = [
  "CARGO_HOME",
  "CARGO_INCREMENTAL",
  "CARGO_BUILD_INCREMENTAL",
  "RUSTC_WRAPPER",
  "RUSTC_WORKSPACE_WRAPPER",
  "CARGO_BUILD_RUST*",
  "CARGO_TARGET_*_LINKER",
  "CARGO_TARGET_*_RUNNER",
  "CARGO_NET_GIT_FETCH_WITH_CLI",
];

/** Cargo sets these for rustc, from the manifests. */
const SET_FOR_CRATES = [
  ...["CARGO", "OUT_DIR", "CARGO_PRIMARY_PACKAGE", "CARGO_TARGET_TMPDIR"],
  ...["PKG", "MANIFEST", "CRATE", "BIN", "CFG", "FEATURE"].map((group) => `CARGO_${group}_*`),
];

/** It sets these too for a build script. */
const SET_FOR_BUILD_SCRIPTS = [
  ...["TARGET", "HOST", "PROFILE", "OPT_LEVEL", "DEBUG", "NUM_JOBS", "DEP_*", "CARGO_MAKEFLAGS"],
  ...["RUSTC", "RUSTDOC", "RUSTC_LINKER", "RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER"],
];

export function variableMatcher(patterns: readonly string[]): (name: string) => boolean {
  const sources = patterns.map((pattern) =>
    pattern.replace(/\W/g, (sign) => (sign === "*" ? ".*" : `\\${sign}`)),
  );
  const matcher = new RegExp(`^(?:${sources.join("|")})$`);
  return (name) => matcher.test(name);
}

/** The variables that are set and match one of the patterns, sorted. */
export function matchingVariables(env: Environment, patterns: readonly string[]): [string, string][] {
  const matches = variableMatcher(patterns);
  return Object.keys(env)
    .filter((name) => matches(name) && env[name] !== undefined)
    .sort()
    .map((name) => [name, env[name]!]);
}

/** The variables that change what cargo resolves or builds on this machine. */
export function cargoVariables(env: Environment): [string, string][] {
  return matchingVariables(env, [...resultVariables("any"), ...MACHINE_VARIABLES]);
}

export const isSetByCargo = variableMatcher(SET_FOR_CRATES);

export const isSetForBuildScripts = variableMatcher([...SET_FOR_CRATES, ...SET_FOR_BUILD_SCRIPTS]);
