import { Monorepo, ran } from "../../e2e/nx/support/monorepo.ts";
import { append } from "../../e2e/nx/support/team.ts";
import { cell, markdown, times, verdict } from "../table.ts";
import { median } from "./time.ts";

const APPS = ["one", "two", "three", "four", "five", "six"];
const TARGET = 1.6;

/** Six apps that each show a library's component and call its function `edition`. */
async function sixApps(): Promise<Monorepo> {
  const monorepo = await Monorepo.withNx();
  for (const app of APPS) await monorepo.nx("generate", "pax-app", app, "--skipLockfile");
  await monorepo.nx("generate", "pax-lib", "ui", "--app", APPS.join(), "--skipLockfile");
  monorepo.files.write({ "libs/ui/src/lib.rs": append("\npub fn edition() -> u64 { 0 }\n") });
  for (const app of APPS) {
    monorepo.files.write({
      [`apps/${app}/src/lib.pax`]: (text) => `<UiCard width=200px height=56px title="Shared" />\n${text}`,
      [`apps/${app}/src/lib.rs`]: append("\npub fn edition() -> u64 { ui::edition() }\n"),
    });
  }
  await monorepo.ok("cargo", ["update", "--workspace"]);
  return monorepo;
}

/** `nx run-many` after a Rust edit in the library, with Nx's default parallelism and with none. */
export async function parallelTable(runs: number): Promise<string> {
  const monorepo = await sixApps();
  const env = { NX_DAEMON: "true", PAXC_REMOTE_CACHE: "off" };
  async function afterEdit(...flags: string[]): Promise<number> {
    monorepo.files.write({
      "libs/ui/src/lib.rs": (text) => text.replace(/u64 \{ \d+ \}/, `u64 { ${Date.now()} }`),
    });
    const start = performance.now();
    const tasks = await monorepo.tasks(["run-many", "-t", "build-web", "-c", "development", ...flags], env);
    const seconds = (performance.now() - start) / 1000;
    const built = ran(tasks).filter((task) => task.endsWith(":build-web"));
    if (built.length !== APPS.length) throw new Error(`The edit rebuilt only ${built.join(", ")}.`);
    return seconds;
  }

  const [serial, parallel]: [number[], number[]] = [[], []];
  try {
    // The first builds the apps, and the second fills rustc's incremental caches.
    await afterEdit();
    await afterEdit();
    while (serial.length < runs) {
      serial.push(await afterEdit("--parallel=1"));
      parallel.push(await afterEdit());
    }
  } finally {
    await monorepo.ok(monorepo.bin("nx"), ["daemon", "--stop"], env);
  }
  const ratio = median(serial) / median(parallel);
  const figures = [serial, parallel].map((seconds) => cell({ wall: median(seconds) }));
  return markdown(
    [
      "Six apps, after their library's Rust changed",
      "`--parallel=1`",
      "`nx run-many`",
      "Ratio",
      "Target",
      "Met",
    ],
    [["`development`", ...figures, times(ratio), times(TARGET), verdict(ratio >= TARGET)]],
  );
}
