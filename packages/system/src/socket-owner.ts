import { readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { fromProc } from "./from-proc.ts";

const ROOT = 0;

/**
 * Whether a connection from this machine is known to come from another account. Only Linux tells. Root does not count,
 * since it can act as anyone, and relays such as WSL's run as root.
 */
export function isFromAnotherAccount({ localPort, remotePort }: Socket): boolean {
  const rows = ["tcp", "tcp6"].flatMap(
    (table) =>
      fromProc(() => readFileSync(`/proc/net/${table}`, "latin1"))
        ?.split("\n")
        .slice(1, -1) ?? [],
  );
  return rows.some((row) => {
    const [, from, to, , , , , owner] = row.trim().split(/\s+/);
    const isOtherEnd = portOf(from) === remotePort && portOf(to) === localPort;
    return isOtherEnd && Number(owner) !== ROOT && Number(owner) !== process.geteuid?.();
  });
}

function portOf(address = ""): number {
  return parseInt(address.slice(address.indexOf(":") + 1), 16);
}
