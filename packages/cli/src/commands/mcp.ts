import { serveTools } from "@paxc/mcp";
import { version } from "../../../../package.json";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";

export async function run({ operand: directory, signal }: Invocation): Promise<number> {
  const server = serveTools({ directory, version });
  await new Promise((resolve) => {
    process.stdin.once("end", resolve).once("close", resolve);
    signal.addEventListener("abort", resolve);
  });
  await server.close();
  process.stdin.destroy();
  return EXIT.success;
}
