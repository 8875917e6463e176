// Nx's way in. It is not bundled, so that it can say when the bundle is missing.
/* eslint-disable @typescript-eslint/no-require-imports */
const { existsSync } = require("node:fs");
const { join } = require("node:path");

function load(name) {
  const path = join(__dirname, "..", "dist", name);
  if (existsSync(path)) return require(path);
  throw new Error(
    "nx-pax is not built: it has no dist folder, which happens when it is installed with --ignore-scripts. " +
      "Install it again without that flag, or from the tarball that `npm pack` makes. In a clone, run `npm run prepare`.",
  );
}

const plugin = () => load("plugin.js");

exports.name = "nx-pax";
Object.defineProperty(exports, "createNodes", { enumerable: true, get: () => plugin().createNodes });
exports.createDependencies = (...args) => plugin().createDependencies(...args);
exports.init = (...args) => load("generator-init.js").default(...args);
