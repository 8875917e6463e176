#!/usr/bin/env node
// CommonJS, because starting Node's ES module loader would slow every command.
/* eslint-disable @typescript-eslint/no-require-imports */
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const root = join(__dirname, "..");
const launcher = join(root, "dist", "launch.cjs");

function refuse(message) {
  process.stderr.write(`error: ${message}\n`);
  process.exitCode = 3;
}

if (!process.getBuiltinModule) {
  refuse(`paxc needs Node 20.19 or later, and this is ${process.version}`);
} else if (!existsSync(launcher)) {
  refuse(
    "nx-pax is not built: it has no dist folder, which happens when it is installed with --ignore-scripts\n" +
      `  to fix it, install it again without that flag; in a clone, run \`npm run prepare\` in ${root}`,
  );
} else {
  require(launcher);
}
