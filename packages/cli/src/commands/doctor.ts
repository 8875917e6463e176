import { doctor } from "@paxc/toolchain";
import { checkedFolder, printChecks, triplesOf } from "../checks.ts";
import type { Invocation } from "../command-table.ts";

export async function run(invocation: Invocation): Promise<number> {
  return printChecks(await doctor(checkedFolder(invocation), triplesOf(invocation)));
}
