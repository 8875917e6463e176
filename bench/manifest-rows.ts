import { unpackExample } from "../conformance/corpus/index.ts";
import { accepted, oracleExecutable } from "../conformance/oracle/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import type { Command } from "../e2e/support/peer.ts";
import { rustEnv } from "../e2e/support/rust.ts";
import type { Measurement } from "./build-rows.ts";
import { editTemplate } from "./edits.ts";
import { measure, medianOf, type Sample } from "./measure.ts";
import { withPeakMemory } from "./peak-memory.ts";
import { unpackTenfold } from "./tenfold.ts";
import { isPaxc, ours, type Paxc } from "./tools.ts";

const unpack = (example: string): string => unpackExample(example, devCache("bench", "manifests"));

/** The optimised oracle stands for pax-cli, which cannot give a manifest without building. */
export const manifest: Measurement = async (tool, example, runs) => {
  const directory = unpack(example);
  if (isPaxc(tool)) return afterEdits(tool, "manifest", directory, runs);
  const oracle = { file: oracleExecutable("release"), args: ["manifest"], env: rustEnv };
  return medianOf(runs, async () => {
    const sample = await measure(oracle, JSON.stringify({ directory }));
    accepted(JSON.parse(sample.stdout));
    return sample;
  });
};

/** A command on an example, and on a project ten times its size. */
export async function growth(command: string, example: string, runs: number): Promise<[Sample, Sample]> {
  return [
    await afterEdits(ours, command, unpack(example), runs),
    await afterEdits(ours, command, unpackTenfold(example), runs),
  ];
}

/** With the dependencies' indexes cached, but never the answer. `bytes` is the peak of memory. */
async function afterEdits(tool: Paxc, name: string, directory: string, runs: number): Promise<Sample> {
  const command = tool.command(name, directory);
  const afterEdit = (run: Command): Promise<Sample> => (editTemplate(directory), measure(run));

  await afterEdit(command);
  const times = await medianOf(runs, () => afterEdit(command));
  const { bytes } = await withPeakMemory(command, afterEdit);
  return { ...times, bytes: bytes! };
}
