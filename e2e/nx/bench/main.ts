import { parseArgs } from "node:util";
import { choose } from "../../support/choose.ts";
import { installPeer, peerBuild, type Command } from "../../support/peer.ts";
import { removeScratch } from "../../support/projects.ts";
import { Monorepo } from "../support/monorepo.ts";
import { teamWorkspace } from "../support/team.ts";
import { graphTimes } from "./graph.ts";
import { median, timeIn } from "./time.ts";

const { values } = parseArgs({
  options: { row: { type: "string", multiple: true }, runs: { type: "string" } },
});
const rows = choose("row", values.row, ["graph", "development", "production", "pax-cli"]);
const runs = Number(values.runs ?? 5);
const seconds = (time: number) => `${time.toFixed(2)} s`;

async function graphTable(): Promise<void> {
  const monorepo = await Monorepo.withNx();
  console.log("| Crates | Graph without the plugin | With it | Added |\n| --- | --- | --- | --- |");
  for (const count of [200, 2000]) {
    const [without = 0, withPlugin = 0] = (await graphTimes(monorepo, count, runs)).map(median);
    console.log(`| ${count} | ${[without, withPlugin, withPlugin - without].map(seconds).join(" | ")} |`);
  }
  console.log();
}

async function affectedTable(names: readonly string[]): Promise<void> {
  const monorepo = await teamWorkspace();
  let size = 16;
  const edit = () =>
    monorepo.files.write({ "libs/ui/src/ui_card.pax": (text) => text.replace(/\d+px/, `${++size}px`) });
  const commandsOf = (name: string): Command[] => {
    if (name === "pax-cli") installPeer();
    const args = ["affected", "-t", "build-web", "-c", name, "--base=HEAD"];
    return name === "pax-cli"
      ? ["shop", "admin"].map((app) => peerBuild(monorepo.files.path("apps", app)))
      : [{ file: monorepo.bin("nx"), args, env: { NX_DAEMON: "true" } }];
  };
  console.log("| Two apps, after their library's template changed | Time |\n| --- | --- |");
  try {
    for (const name of names) {
      const title = name === "pax-cli" ? "pax-cli, debug" : `\`nx affected\`, ${name}`;
      console.log(`| ${title} | ${seconds(median(await timeIn(monorepo, runs, commandsOf(name), edit)))} |`);
    }
  } finally {
    await monorepo.ok(monorepo.bin("nx"), ["daemon", "--stop"], { NX_DAEMON: "true" });
  }
}

try {
  if (rows.includes("graph")) await graphTable();
  const builds = rows.filter((row) => row !== "graph");
  if (builds.length > 0) await affectedTable(builds);
} finally {
  removeScratch();
}
