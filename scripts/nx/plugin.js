// Makes an Nx project of each folder of this repository. Edges come from imports, so there is no list to keep.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path/posix";
import { Imports, isWithin } from "./imports.js";
import { sourcesOf, targetsOf } from "./targets.js";

const FOLDERS = [
  "executors",
  "generators",
  "crates",
  "e2e",
  "conformance",
  "bench",
  "scripts",
  "docs",
  "editors",
];

export const name = "nx-pax-repository";

// Nx takes the deletion of any file that matches this pattern to affect every task, so it names only one.
export const createNodes = [
  "nx.json",
  (_files, _options, { workspaceRoot }) => [["nx.json", { projects: projectsIn(workspaceRoot) }]],
];

function projectsIn(workspaceRoot) {
  const imports = new Imports(workspaceRoot);
  const roots = [
    ...readdirSync(join(workspaceRoot, "packages"))
      .map((folder) => `packages/${folder}`)
      .filter((root) => imports.codeIn(sourcesOf(root)).length > 0),
    ...FOLDERS.filter((root) => imports.kindOf(root) === "folder"),
  ];
  const project = (root) => {
    const used = imports.direct(sourcesOf(root));
    return {
      name: basename(root),
      implicitDependencies: roots
        .filter((other) => other !== root && used.some((path) => isWithin(path, other)))
        .map((other) => basename(other)),
      targets: targetsOf(root, imports),
    };
  };
  return Object.fromEntries(roots.map((root) => [root, project(root)]));
}
