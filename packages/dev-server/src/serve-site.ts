import { ANY_FOLDER, normalizeBasePath } from "@paxc/platform-web";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { Admission } from "./admission.ts";
import { listen } from "./listen.ts";
import { basePathOf, refuse, respond } from "./respond.ts";

export interface ServeOptions {
  /** The built site. It is read afresh on each request, so it may be replaced while it is served. */
  readonly folder: string;
  /** Taken as it is, or refused; 0 picks any free port. By default, the first free one from 8080. */
  readonly port?: number | undefined;
  /** The address to listen on, by default 127.0.0.1. */
  readonly host?: string | undefined;
  /** Where the site is mounted. By default, what its page's `<base>` says. */
  readonly basePath?: string | undefined;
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

  const server = createServer((request, response) => {
    const refusal = admission.refusalOfHost(request);
    if (refusal) return refuse(response, 403, refusal);
    respond({ folder, basePath }, request, response).catch((error: Error) =>
      refuse(response, 500, error.message),
    );
  });
  const { port, origin } = await listen(server, host, options.port);
  return {
    url: origin + basePath,
    port,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}
