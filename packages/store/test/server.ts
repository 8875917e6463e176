import { afterEach } from "@jest/globals";
import { once } from "node:events";
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type Server,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";

const running: Server[] = [];
afterEach(() => {
  for (const server of running.splice(0)) server.close().closeAllConnections();
});

/** A remote cache on loopback, which keeps a log. While `answer` is set, that answers in its place. */
export async function startServer() {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await buffer(request);
    cache.log.push({ method: method!, url: url!, headers });
    if (cache.answer?.(request, response)) return;
    const name = url!.split("?")[0]!.split("/").at(-1)!;
    if (method === "PUT")
      cache.stored.set(name, { body, tag: headers["x-artifact-tag"] as string | undefined });
    const artifact = cache.stored.get(name);
    if (artifact?.tag) response.setHeader("x-artifact-tag", artifact.tag);
    response.writeHead(artifact ? 200 : 404).end(method === "GET" ? artifact?.body : undefined);
  });
  running.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const cache = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stored: new Map<string, { body: Buffer; tag?: string | undefined }>(),
    log: [] as { method: string; url: string; headers: IncomingHttpHeaders }[],
    answer: undefined as ((request: IncomingMessage, response: ServerResponse) => unknown) | undefined,
    /** The methods of the requests since the last call. */
    methods: (): string[] => cache.log.splice(0).map(({ method }) => method),
    stop: () => once(server.close(), "close"),
  };
  return cache;
}
