import { ejectProject } from "@paxc/api";
import { join } from "@paxc/system/path";
import type { Invocation } from "../command-table.ts";
import { compiling } from "../compiling.ts";
import { EXIT } from "../failure.ts";
import { print } from "../print.ts";

export async function run(invocation: Invocation): Promise<number> {
  const { ejected } = await compiling(invocation, ejectProject);
  if (!ejected) return EXIT.project;
  for (const name of ejected.written) print(join(ejected.folder, name));
  for (const name of ejected.kept) process.stderr.write(`        Kept your own ${name}\n`);
  return EXIT.success;
}
