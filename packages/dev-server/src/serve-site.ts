import { ANY_FOLDER, isServerOwned, normalizeBasePath } from "@paxc/platform-web";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { resolve } from "@paxc/system/path";
import type { Duplex } from "node:stream";
import { Admission } from "./admission.ts";
import { listen } from "./listen.ts";
import { backEndAt } from "./proxy.ts";
import { basePathOf, declineUpgrade, refuse, respond, serverOwnedPrefixes } from "./respond.ts";

export interface ServeOptions {
  /** The built site. It is read afresh on each request, so it may be replaced while it is served. */
  readonly folder: string;
  /** Taken as it is, or refused; 0 picks any free port. By default, the first free one from 8080. */
  readonly port?: number | undefined;
  /** The address to listen on, by default 127.0.0.1. */
  readonly host?: string | undefined;
  /** Where the site is mounted. By default, what its page's `<base>` says. */
  readonly basePath?: string | undefined;
  /** The back end that answers for the app's server-owned prefixes. */
  readonly proxy?: string | undefined;
}

export interface SiteServer {
  /** The app's address, base path included. */
  readonly url: string;
  readonly port: number;
  close(): Promise<void>;
}

export async function serveSite(options: ServeOptions): Promise<SiteServer> {
  const { host = "127.0.0.1" } = options;
  const folder = resolve(options.folder);
  const wanted = options.basePath === undefined ? basePathOf(folder) : normalizeBasePath(options.basePath);
  const basePath = wanted === ANY_FOLDER ? "/" : wanted;
  const admission = new Admission({ host }, { hasFlags: false });
  const site = { folder, basePath };
  const backEnd = options.proxy === undefined ? undefined : backEndAt(options.proxy);
  const backEndFor = ({ url = "" }: IncomingMessage) =>
    backEnd && isServerOwned(url.split("?", 1)[0]!, serverOwnedPrefixes(site)) ? backEnd : undefined;
  // A site's files are public, but another site's page must not reach the back end through this server.
  const refusalOf = (request: IncomingMessage) =>
    backEndFor(request) ? admission.refusalOf(request) : admission.refusalOfHost(request);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = refusalOf(request);
    if (refusal) return refuse(response, 403, refusal);
    const owner = backEndFor(request);
    return owner ? owner.request(request, response) : respond(site, request, response);
  }

  const upgraded = new Set<Duplex>();
  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    upgraded.add(socket.on("error", () => socket.destroy()).on("close", () => upgraded.delete(socket)));
    if (refusalOf(request)) return declineUpgrade(socket, "403 Forbidden");
    const owner = backEndFor(request);
    return owner ? owner.upgrade(request, socket, head) : declineUpgrade(socket, "404 Not Found");
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: Error) => refuse(response, 500, error.message));
  });
  if (backEnd)
    server.on(
      "upgrade",
      (request, socket, head) => void upgrade(request, socket, head).catch(() => socket.destroy()),
    );
  const { port, origin } = await listen(server, host, options.port);
  return {
    url: origin + basePath,
    port,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
        for (const socket of upgraded) socket.destroy();
      }),
  };
}
