import { isServerOwned } from "@paxc/platform-web";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer, type WebSocket } from "ws";
import { Admission, type AdmissionOptions } from "./admission.ts";
import type { Control } from "./control.ts";
import { CLIENT_PATH, clientScript, SOCKET_PATH, waitingPage } from "./inject.ts";
import { listen } from "./listen.ts";
import type { Page, Pages } from "./pages.ts";
import { backEndAt } from "./proxy.ts";
import { declineUpgrade, refuse, respond, sendText, serverOwnedPrefixes, type Site } from "./respond.ts";

export interface HttpServerOptions extends AdmissionOptions {
  /** Taken as it is, or refused; 0 picks any free port. By default, the first free one from 8080. */
  readonly port?: number | undefined;
  /** The back end that answers for the app's server-owned prefixes. */
  readonly proxy?: string | undefined;
}

export interface HttpServer {
  readonly origin: string;
  readonly port: number;
  close(): Promise<void>;
}

const pathOf = ({ url = "" }: IncomingMessage) => url.split("?", 1)[0]!;

/** The dev server's HTTP side. `currentSite` gives nothing until the app has been built once. */
export async function startHttpServer(
  options: HttpServerOptions,
  pages: Pages,
  currentSite: () => Promise<Site | undefined>,
  control?: Control,
): Promise<HttpServer> {
  const { port: wanted, host = "127.0.0.1", proxy } = options;
  const admission = new Admission(options, { hasFlags: true });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1 << 20 });
  const backEnd = proxy === undefined ? undefined : backEndAt(proxy);
  const backEndFor = (request: IncomingMessage, site: Site | undefined) =>
    backEnd && site && isServerOwned(pathOf(request), serverOwnedPrefixes(site)) ? backEnd : undefined;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const refusal = admission.refusalOf(request);
    if (refusal) return refuse(response, 403, refusal);
    if (control?.owns(pathOf(request))) {
      if (!admission.isLocal(request))
        return refuse(response, 403, "Only this machine's user may inspect the app.");
      return control.answer(pathOf(request), request, response);
    }
    const guest = admission.guestOf(request);
    if (options.allowOrigin?.length) response.setHeader("Vary", "Origin");
    if (guest) response.setHeader("Access-Control-Allow-Origin", guest);
    if (guest && request.method === "OPTIONS") return allowPreflight(request, response);
    if (pathOf(request) === CLIENT_PATH)
      return sendText(
        response,
        "text/javascript",
        clientScript({ canInspect: !!control?.hasInspector && admission.isLocal(request) }),
      );
    const site = await currentSite();
    if (!site) return sendText(response, "text/html", waitingPage(), 503);
    const owner = backEndFor(request, site);
    return owner ? owner.request(request, response) : respond(site, request, response);
  }

  const upgraded = new Set<Duplex>();
  async function upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): Promise<void> {
    upgraded.add(socket.on("error", () => socket.destroy()).on("close", () => upgraded.delete(socket)));
    if (admission.refusalOf(request)) return declineUpgrade(socket, "403 Forbidden");
    if (control?.owns(pathOf(request)))
      return admission.isLocal(request)
        ? control.upgrade(request, socket, head)
        : declineUpgrade(socket, "403 Forbidden");
    if (pathOf(request) === SOCKET_PATH)
      return sockets.handleUpgrade(request, socket, head, (page) => join(pages, page));
    const owner = backEndFor(request, await currentSite());
    return owner ? owner.upgrade(request, socket, head) : declineUpgrade(socket, "404 Not Found");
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
        sockets.close();
        for (const socket of upgraded) socket.destroy();
      }),
  };
}

function allowPreflight({ headers }: IncomingMessage, response: ServerResponse): void {
  response.writeHead(204, {
    "Access-Control-Allow-Methods": headers["access-control-request-method"] ?? "GET",
    "Access-Control-Allow-Headers": headers["access-control-request-headers"] ?? "",
  });
  response.end();
}

function join(pages: Pages, socket: WebSocket): void {
  const page: Page = (message) => socket.send(JSON.stringify(message));
  socket.on("error", () => socket.terminate());
  socket.on("close", () => pages.remove(page));
  socket.on("message", (data) => pages.receive(page, String(data)));
  pages.add(page);
}
