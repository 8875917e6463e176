import { cell, markdown, times, verdict } from "../table.ts";
import { installPeer, peerBuild, type Command } from "../../e2e/support/peer.ts";
import { Monorepo } from "../../e2e/nx/support/monorepo.ts";
import { commitAll } from "../../e2e/nx/support/package.ts";
import { teamWorkspace } from "../../e2e/nx/support/team.ts";
import { graphTimes } from "./graph.ts";
import { median, timeIn } from "./time.ts";

/** In proportion to the target for 200 crates. */
const MOST_SECONDS_PER_CRATE = 0.4 / 200;
const DEVELOPMENT_TARGET = 20;

const AFFECTED = [
  ["`development`", "development", {}],
  ["`production`", "production", {}],
  ["`development`, as one task", "development", { manifest: false, cartridge: false }],
] as const;

export async function graphTable(runs: number): Promise<string> {
  const monorepo = await Monorepo.withNx();
  const lines: string[][] = [];
  for (const count of [200, 2000]) {
    const [without = 0, ...withPlugin] = (await graphTimes(monorepo, count, runs)).map(median);
    for (const [at, time] of withPlugin.entries()) {
      const [added, most] = [time - without, count * MOST_SECONDS_PER_CRATE];
      const figures = [without, time, added, most].map((wall) => cell({ wall }));
      lines.push([
        `${count} crates, ${at === 0 ? "unchanged" : "after a Rust edit"}`,
        ...figures,
        verdict(added <= most),
      ]);
    }
  }
  return markdown(["`nx show projects`", "Without the plugin", "With it", "Added", "At most", "Met"], lines);
}

export async function affectedTable(runs: number): Promise<string> {
  const monorepo = await teamWorkspace();
  const [nx, env] = [monorepo.bin("nx"), { NX_DAEMON: "true" }];
  let size = 16;
  const edit = () =>
    monorepo.files.write({ "libs/ui/src/ui_card.pax": (text) => text.replace(/\d+px/, `${++size}px`) });
  const time = async (...commands: Command[]) => median(await timeIn(monorepo, runs, commands, edit));
  const lines: string[][] = [];
  try {
    installPeer();
    const peer = await time(...["shop", "admin"].map((app) => peerBuild(monorepo.files.path("apps", app))));
    for (const [title, configuration, targets] of AFFECTED) {
      monorepo.files.write({
        "nx.json": (text) =>
          JSON.stringify({ ...JSON.parse(text), plugins: [{ plugin: "nx-pax", options: { targets } }] }),
      });
      // Or else the change to nx.json would affect every app.
      await commitAll(monorepo.files.directory);
      const args = ["affected", "-t", "build-web", "-c", configuration, "--base=HEAD"];
      const ours = await time({ file: nx, args, env });
      const judged =
        configuration === "development"
          ? [times(DEVELOPMENT_TARGET), verdict(peer / ours >= DEVELOPMENT_TARGET)]
          : ["", ""];
      lines.push([title, cell({ wall: peer }), cell({ wall: ours }), times(peer / ours), ...judged]);
    }
  } finally {
    await monorepo.ok(nx, ["daemon", "--stop"], env);
  }
  const title = "Two apps, after their library's template changed";
  return markdown([title, "pax-cli, debug", "`nx affected`", "Ratio", "Target", "Met"], lines);
}
