import { serveLanguage } from "@paxc/language-server";
import { once } from "node:events";
import type { Invocation } from "../command-table.ts";

export async function run({ flags: { features }, signal }: Invocation): Promise<number> {
  serveLanguage({ features });
  await once(signal, "abort");
  process.stdin.destroy();
  throw signal.reason;
}
