import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

export interface CacheServer {
  readonly url: string;
  /** How many artifacts it has been sent. */
  uploads(): number;
  close(): void;
}

/** A remote cache on loopback. Nx's protocol and Turborepo's are both PUT and GET of a path. */
export async function startCacheServer(): Promise<CacheServer> {
  const stored = new Map<string, Buffer>();
  let uploads = 0;
  const server = createServer(async (request, response) => {
    const path = request.url!.split("?")[0]!;
    const body = await buffer(request);
    if (request.method === "PUT") {
      stored.set(path, body);
      uploads++;
    }
    if (path.endsWith("/status")) response.end('{"status":"enabled"}');
    else if (request.method === "PUT" || request.method === "POST") response.end("{}");
    else response.writeHead(stored.has(path) ? 200 : 404).end(stored.get(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    uploads: () => uploads,
    close: () => server.close().closeAllConnections(),
  };
}
