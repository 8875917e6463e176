import { cleanProject } from "@paxc/build";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";

export function run({ operand = "." }: Invocation): number {
  const lines = cleanProject(operand).map((folder) => `     Removed ${folder}\n`);
  process.stderr.write(lines.join("") || "    Finished with nothing to remove\n");
  return EXIT.success;
}
