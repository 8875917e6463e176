import { execa } from "execa";
import type { Command } from "./peer.ts";

/** Starts `paxc run` or `pax-cli run`. */
export function startServer({ file, args, env }: Command) {
  const options = { env, all: true, reject: false, detached: true, stdin: "ignore" } as const;
  const server = execa(file, args, options);
  const url = new Promise<string>((resolve, reject) => {
    let printed = "";
    server.all.on("data", (chunk) => {
      const found = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((printed += chunk));
      if (found) resolve(`${found[0]}/`);
    });
    void server.then(() => reject(new Error(`The dev server ended:\n${printed.slice(-4000)}`)));
  });
  async function stop(): Promise<void> {
    if (server.exitCode !== null || server.signalCode !== null) return;
    process.kill(-server.pid!, "SIGINT");
    const impatience = setTimeout(() => process.kill(-server.pid!, "SIGKILL"), 5000);
    await server;
    clearTimeout(impatience);
  }
  return { url, stop };
}
