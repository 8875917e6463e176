import { isServerOwned } from "@paxc/platform-web";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { CLIENT_PATH, clientScript, SOCKET_PATH, waitingPage } from "./inject.ts";
import { hostRefusal, isOwnHost, listen } from "./listen.ts";
import type { Pages } from "./pages.ts";
import { backEndAt } from "./proxy.ts";
import { refuse, respond, sendText, serverOwnedPrefixes, type Site } from "./respond.ts";

export interface HttpServerOptions {
  /** Taken as it is, or refused; 0 picks any free port. By default, the first free one from 8080. */
  readonly port?: number | undefined;
  /** The address to listen on, by default 127.0.0.1. */
  readonly host?: string | undefined;
  /** The back end that answers for the app's server-owned prefixes. */
  readonly proxy?: string | undefined;
}

export interface HttpServer {
  readonly origin: string;
  readonly port: number;
  close(): Promise<void>;
}

/** A browser lets any page open a socket or post a form to any server, but says whose page it is. */
function isOwnOrigin({ headers: { origin, host } }: IncomingMessage): boolean {
  return origin === undefined || (URL.canParse(origin) && new URL(origin).host === host?.toLowerCase());
}

const pathOf = ({ url = "" }: IncomingMessage) => url.split("?", 1)[0]!;

/** The dev server's HTTP side. `currentSite` gives nothing until the app has been built once. */
export async function startHttpServer(
  { port: wanted, host = "127.0.0.1", proxy }: HttpServerOptions,
  pages: Pages,
  currentSite: () => Promise<Site | undefined>,
): Promise<HttpServer> {
  const backEnd = proxy === undefined ? undefined : backEndAt(proxy);
  const backEndFor = (request: IncomingMessage, site: Site | undefined) =>
    backEnd && site && isServerOwned(pathOf(request), serverOwnedPrefixes(site)) ? backEnd : undefined;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request.headers.host, host))
      return refuse(response, 403, hostRefusal(request.headers.host, { hasFlag: true }));
    if (!isOwnOrigin(request))
      return refuse(response, 403, `Requests from the origin \`${request.headers.origin}\` are not allowed.`);
    if (pathOf(request) === CLIENT_PATH) return sendText(response, "text/javascript", clientScript());
    const site = await currentSite();
    if (!site) return sendText(response, "text/html", waitingPage(), 503);
    const owner = backEndFor(request, site);
    return owner ? owner.request(request, response) : respond(site, request, response);
  }

  const upgraded = new Set<Duplex>();
  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    upgraded.add(socket.on("error", () => socket.destroy()).on("close", () => upgraded.delete(socket)));
    const decline = (status: string) => void socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);
    if (!isOwnHost(request.headers.host, host) || !isOwnOrigin(request)) return decline("403 Forbidden");
    if (pathOf(request) === SOCKET_PATH) return pages.accept(request, socket, head);
    const owner = backEndFor(request, await currentSite());
    return owner ? owner.upgrade(request, socket, head) : decline("404 Not Found");
  }

  const server = createServer((request, response) => {
    answer(request, response).catch((error: Error) => refuse(response, 500, error.message));
  });
  server.on(
    "upgrade",
    (request, socket, head) => void upgrade(request, socket, head).catch(() => socket.destroy()),
  );
  return {
    ...(await listen(server, host, wanted)),
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
        for (const socket of upgraded) socket.destroy();
      }),
  };
}
