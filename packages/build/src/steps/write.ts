import { publish, type Destination } from "@paxc/steps";
import type { StageFile, StageLabel } from "../output/stage-folder.ts";
import type { Session } from "../session.ts";

type Stages = typeof import("../output/stages.ts");

/** Writes the result of a stage, whose digest is given, as a folder that the next stage can start from. */
export async function writeStage(
  { project, runner, statePath, withLock }: Session,
  destination: Destination,
  { stage, digest }: { readonly stage: StageLabel["stage"]; readonly digest: string },
  pack: (stages: Stages) => { readonly contents: unknown; readonly files: readonly StageFile[] },
): Promise<void> {
  await withLock(destination.lock, destination.folder, "write", () =>
    runner.run({
      name: "write",
      record: statePath(`write-${stage}-${destination.key}`),
      settings: { [`the ${stage}`]: digest, "the crate graph": project.graph },
      async run({ disk }) {
        const stages = await import("../output/stages.ts");
        const { contents, files } = pack(stages);
        await publish(destination, stages.withIndex(stages.labelOf(stage, project), contents, files), disk);
        return { summary: null };
      },
    }),
  );
}
