import { fetchProjectTools } from "@paxc/api";
import { diskSources } from "@paxc/cargo";
import { Packages, reachesPax } from "@paxc/cargo-model";
import { realPathOf } from "@paxc/system";
import { terminalReporter } from "@paxc/terminal";
import { setup } from "@paxc/toolchain";
import { checkedFolder, printChecks, triplesOf } from "../checks.ts";
import type { Invocation } from "../command-table.ts";
import { compiling } from "../compiling.ts";
import { EXIT } from "../failure.ts";

function isPaxProject(directory: string): boolean {
  const real = realPathOf(directory);
  return reachesPax(new Packages(diskSources(real)), real);
}

export async function run(invocation: Invocation): Promise<number> {
  const directory = checkedFolder(invocation);
  const reporter = terminalReporter({ directory });
  const onStatus = (message: string) => reporter.onEvent({ kind: "progress", step: "tools", message });
  const checks = await setup(directory, {
    triples: triplesOf(invocation),
    signal: invocation.signal,
    onStatus,
  }).finally(reporter.close);
  const status = printChecks(checks);
  if (status !== EXIT.success || !isPaxProject(directory)) return status;
  return (await compiling(invocation, fetchProjectTools)).success ? EXIT.success : EXIT.project;
}
