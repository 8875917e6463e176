const shared = {
  testEnvironment: "node",
  extensionsToTreatAsEsm: [".ts", ".hbs"],
  moduleNameMapper: { "^@paxc/([^/]+)$": "<rootDir>/packages/$1/src/index.ts" },
  modulePathIgnorePatterns: ["<rootDir>/tmp/", "<rootDir>/dist/", "<rootDir>/.nx/"],
  transform: {
    "\\.ts$": ["@swc/jest", { jsc: { parser: { syntax: "typescript" }, target: "es2023" } }],
    "\\.hbs$": "<rootDir>/scripts/precompile-template.js",
  },
};

export default {
  testTimeout: 60_000,
  projects: [
    { ...shared, displayName: "unit", testMatch: ["<rootDir>/packages/*/test/**/*.test.ts"] },
    { ...shared, displayName: "e2e", testMatch: ["<rootDir>/e2e/**/*.test.ts"] },
  ],
};
