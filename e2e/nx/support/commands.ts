import { expect } from "@jest/globals";
import { execa } from "execa";
import type { Monorepo } from "./monorepo.ts";

const SERVES = /paxc run|paxc preview(?!.*--out)|nx (serve|preview)|:(serve|preview)/;

/** Runs a command from a manual. One that starts a server is interrupted once it has answered a request. */
export async function runAsWritten(monorepo: Monorepo, command: string): Promise<void> {
  await (SERVES.test(command) ? serve(monorepo, command) : monorepo.ok("sh", ["-c", command]));
}

async function serve(monorepo: Monorepo, command: string): Promise<void> {
  const options = { cwd: monorepo.files.directory, env: monorepo.environment(), extendEnv: false };
  const server = execa("sh", ["-c", command], { ...options, detached: true, reject: false, stdin: "ignore" });
  let status: number | undefined;
  for await (const line of server) {
    const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
    if (!url || status) continue;
    status = await fetch(url).then(
      (response) => response.status,
      () => -1,
    );
    process.kill(-server.pid!, "SIGINT");
  }
  expect({ command, status }).toEqual({ command, status: 200 });
}
