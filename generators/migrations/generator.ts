// What `nx migrate` runs. Each gives the steps that are left to the user.
import type { Tree } from "@nx/devkit";
import { optInToChecks } from "@paxc/scaffold";
import { shieldFromDefaults } from "../nx-json.ts";
import { fromNx } from "../nx-tree.ts";

const WORKFLOWS = { github: ".github/workflows/pax.yml", gitlab: ".gitlab-ci.yml" };

export function prepareLint(nxTree: Tree): string[] {
  const tree = fromNx(nxTree);
  shieldFromDefaults(tree);
  const isOutdated = (text = "") => text.includes("paxc setup") && !text.includes("clippy");
  return Object.entries(WORKFLOWS)
    .filter(([, path]) => isOutdated(tree.read(path)))
    .map(
      ([ci, path]) =>
        `${path} does not run \`lint\`. Move it away, run \`nx generate nx-pax:ci-workflow --ci ${ci}\`, and merge the two.`,
    );
}

export function optIn(nxTree: Tree): string[] {
  const projects = optInToChecks(fromNx(nxTree));
  return projects.length === 0
    ? []
    : [`Run \`nx run-many -t check\`: the new warnings can now fail ${projects.join(", ")}.`];
}
