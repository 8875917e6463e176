import { UsageError } from "@paxc/diagnostics";
import { once } from "node:events";
import type { Server } from "node:http";
import { isIP, isIPv6, type AddressInfo } from "node:net";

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
      if (code !== "EADDRINUSE") throw new UsageError(`cannot listen on ${host}, port ${port}: ${message}`);
      if (wanted !== undefined) throw new UsageError(`port ${port} is in use; choose another with --port`);
    }
  }
  const { port } = server.address() as AddressInfo;
  const name = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : isIPv6(host) ? `[${host}]` : host;
  return { port, origin: `http://${name}:${port}` };
}

/** The name or address in a `Host` header, without its port. */
function hostNameOf(header: string | undefined): string | undefined {
  const match = /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(header?.toLowerCase() ?? "");
  return match?.[1] ?? match?.[2];
}

/** Any other name may be a web page's own, pointed here by DNS rebinding so that the page can read the site. */
export function isOwnHost(header: string | undefined, host: string): boolean {
  const name = hostNameOf(header);
  if (name === undefined) return false;
  return isIP(name) !== 0 || name === host.toLowerCase() || /(^|\.)localhost$/.test(name);
}

/** Why a request's `Host` is refused. `hasFlag` says whether the command that is serving takes `--host`. */
export function hostRefusal(header: string | undefined, { hasFlag }: { hasFlag: boolean }): string {
  const name = hostNameOf(header);
  if (name === undefined) return "The request has no valid Host header.";
  return `Host \`${name}\` is not allowed.${hasFlag ? ` Start the server with \`--host ${name}\`.` : ""}`;
}
