import { UsageError } from "@paxc/diagnostics";
import { isWindows } from "@paxc/system";
import { once } from "node:events";
import type { Server } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";

const FIRST_PORT = 8080;

export async function listen(
  server: Server,
  host: string,
  wanted: number | undefined,
): Promise<{ port: number; origin: string }> {
  for (let port = wanted ?? FIRST_PORT; !server.listening; port++) {
    try {
      await once(server.listen(port, host), "listening");
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      // Windows reserves ranges of ports for its virtual machines.
      const isTaken = code === "EADDRINUSE" || (isWindows && code === "EACCES");
      if (!isTaken) throw new UsageError(`cannot listen on ${host}, port ${port}: ${message}`);
      if (wanted !== undefined) throw new UsageError(`port ${port} is in use; choose another with --port`);
    }
  }
  const { port } = server.address() as AddressInfo;
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : isIPv6(host) ? `[${host}]` : host;
  return { port, origin: `http://${name}:${port}` };
}
