// The cached targets of one folder of this repository, and all that each of them reads.
import { isWithin } from "./imports.js";

/** The only code that tsconfig.json includes. Tests and scripts are linted, but not type-checked. */
const TYPED = /^(packages\/[^/]+|executors|generators)$/;
/** These tests run the bundle and take minutes, so their target is `e2e`, which `-t test` leaves out. */
const END_TO_END = ["e2e", "conformance"];
/** The Cargo workspaces that a project lints. */
const RUST = { crates: ["crates", "examples/app"], conformance: ["conformance/oracle"] };

/** What a project's tests read through paths that they compute, which no search for imports can find. */
const COMPUTED_READS = {
  "packages/plugin": ["executors.json", "executors/*/schema.json"],
  scripts: ["*.js", "*.json", ".prettier*", "{packages,executors,generators}/**/*.hbs"],
  conformance: [
    "packages/*/{src,browser,driver}/**/*",
    "executors.json",
    "{bin,crates,e2e/cases,examples,executors,scripts}/**/*",
  ],
  e2e: ["**/*"],
};

const PRETTIER = [".prettierrc", ".prettierignore"];
const JEST = ["jest.config.js", "scripts/precompile-template.js", "scripts/text-import.js"];
const RUST_SCRIPTS = ["scripts/rust.ts", "scripts/run-ts.js"];
const RUST_VERSIONS = { runtime: "node scripts/nx/rust-versions.js" };

/** The files that belong to no folder are linted with the scripts. */
const ROOT_FILES = ["*.{js,json,md}", ".github/**/*.yml", "bin/**/*"];

export function targetsOf(root, imports) {
  const globs = (paths) => paths.map((path) => (isFolder(path, imports) ? `${path}/**/*` : path));
  const withImports = (paths) => globs(imports.closure(paths));
  const code = imports.codeIn(root);
  const targets = {};

  const linted = [root, ...(root === "scripts" ? ROOT_FILES : [])];
  const rust = RUST[root] ?? [];
  targets.lint = cached(
    [
      ...(code.length > 0
        ? [`eslint --no-error-on-unmatched-pattern ${root}${root === "scripts" ? ' bin "*.js"' : ""}`]
        : []),
      `prettier --check --ignore-unknown --no-error-on-unmatched-pattern ${linted.map((glob) => `"${glob}"`).join(" ")}`,
      ...(rust.length > 0 ? [`npm run -s lint:rust -- ${rust.join(" ")}`] : []),
    ],
    [
      ...globs([...linted, ...rust]),
      "eslint.config.js",
      // The configuration names the version of each of these folders.
      "packages/pax/src/*/version.ts",
      ...PRETTIER,
      ...(rust.length > 0 ? withImports(RUST_SCRIPTS) : []),
    ],
    { runsCargo: rust.length > 0 },
  );

  if (TYPED.test(root)) {
    const browser = imports.kindOf(`${root}/browser`) ? [`${root}/browser`] : [];
    const sources = imports
      .closure([sourcesOf(root), ...browser])
      .filter((path) => !isWithin(path, "crates"));
    targets.typecheck = cached(
      [`node scripts/typecheck.js ${root}`, ...browser.map((folder) => `tsc -p ${folder}`)],
      [...globs(sources), "packages/*/src/**/*.d.ts", "tsconfig*.json", "scripts/typecheck.js"],
    );
  }

  if (root === "crates") {
    targets.test = cached(["npm run -s test:rust"], [...globs([root]), ...withImports(RUST_SCRIPTS)], {
      runsCargo: true,
    });
  } else if (code.some((file) => /(?<!\.long)\.test\.ts$/.test(file))) {
    const read = imports.closure([imports.kindOf(`${root}/test`) ? `${root}/test` : root]);
    const files = [...globs([root, ...read]), ...JEST, ...(COMPUTED_READS[root] ?? [])];
    if (END_TO_END.includes(root)) {
      // Each rewrites dist/ and keeps two cores busy.
      targets.e2e = { ...cached([`npm test -- ${root}`], files, { runsCargo: true }), parallelism: false };
    } else {
      const runsCargo = read.includes("packages/toolchain/src");
      targets.test = cached(
        [`npm run -s jest -- ./${root}/ --ci --selectProjects unit`],
        [...files, ...(runsCargo ? ["crates/**/*", "examples/app/Cargo.lock"] : [])],
        { runsCargo },
      );
    }
  }
  return targets;
}

/** The part of a project that is not its tests. */
export function sourcesOf(root) {
  return root.startsWith("packages/") ? `${root}/src` : root;
}

function isFolder(path, imports) {
  return imports.kindOf(path) === "folder" || /^packages\/[^/]+\/src$/.test(path);
}

function cached(commands, files, { runsCargo = false } = {}) {
  return {
    executor: "nx:run-commands",
    options: { commands, parallel: false },
    cache: true,
    outputs: [],
    inputs: [
      ...[...new Set([...files, "package.json", "package-lock.json"])].map(
        (glob) => `{workspaceRoot}/${glob}`,
      ),
      // The lock file stands for these. Nx's default would also hash nx-pax, which is this whole repository.
      { externalDependencies: [] },
      { runtime: "node --version" },
      ...(runsCargo ? [RUST_VERSIONS] : []),
    ],
  };
}
