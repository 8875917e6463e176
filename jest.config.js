const shared = {
  testEnvironment: "node",
  extensionsToTreatAsEsm: [".ts", ".hbs"],
  moduleNameMapper: {
    "^@paxc/pax/(.+)$": "<rootDir>/packages/pax/src/$1.ts",
    "^@paxc/([^/]+)$": "<rootDir>/packages/$1/src/index.ts",
  },
  modulePathIgnorePatterns: ["<rootDir>/tmp/", "<rootDir>/dist/", "<rootDir>/.nx/"],
  transform: {
    "\\.ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2023" } }],
    "\\.hbs$": "<rootDir>/scripts/precompile-template.js",
  },
};

export default {
  // A limit for hangs, not a measure of speed: a test may wait for another's turn at the engine cache.
  testTimeout: 10 * 60_000,
  projects: [
    { ...shared, displayName: "unit", testMatch: ["<rootDir>/packages/*/test/**/*.test.ts"] },
    { ...shared, displayName: "e2e", testMatch: ["<rootDir>/e2e/**/*.test.ts", "!**/*.long.test.ts"] },
    {
      ...shared,
      displayName: "conformance",
      testMatch: ["<rootDir>/conformance/**/*.test.ts", "!**/*.long.test.ts"],
    },
    { ...shared, displayName: "long", testMatch: ["<rootDir>/{e2e,conformance}/**/*.long.test.ts"] },
  ],
};
