const shared = {
  testEnvironment: "node",
  extensionsToTreatAsEsm: [".ts", ".hbs", ".rs"],
  moduleNameMapper: {
    "^@paxc/pax/(.+)$": "<rootDir>/packages/pax/src/$1.ts",
    "^@paxc/preview/protocol$": "<rootDir>/packages/preview/src/protocol.ts",
    "^@paxc/system/path$": "<rootDir>/packages/system/src/path.ts",
    "^@paxc/([^/]+)$": "<rootDir>/packages/$1/src/index.ts",
    "^(.*)\\?text$": "$1",
  },
  modulePathIgnorePatterns: ["<rootDir>/tmp/", "<rootDir>/dist/", "<rootDir>/.nx/"],
  transform: {
    "packages/[^/]+/(browser|driver)/[^/]+$": "<rootDir>/scripts/text-import.js",
    "\\.ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2023" } }],
    "\\.hbs$": "<rootDir>/scripts/precompile-template.js",
  },
};

const LONG = "**/*.long.test.ts";
const WINDOWS = "**/*.windows.test.ts";
const project = (displayName, folders) => ({
  ...shared,
  displayName,
  testMatch: [`<rootDir>/${folders}/**/*.test.ts`, `!${LONG}`, `!${WINDOWS}`],
});

export default {
  // A limit for hangs, not a measure of speed: a test may wait while another builds the engine.
  testTimeout: 10 * 60_000,
  projects: [
    project("unit", "{packages,executors,generators,bench,scripts}"),
    project("e2e", "e2e"),
    project("conformance", "conformance"),
    { ...shared, displayName: "long", testMatch: [`<rootDir>/${LONG}`] },
    { ...shared, displayName: "windows", testMatch: [`<rootDir>/${WINDOWS}`] },
  ],
};
