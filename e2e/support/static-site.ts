import { createReadStream, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, posix } from "node:path";

export interface SiteOptions {
  /** Begins and ends with `/`. */
  readonly basePath?: string;
  /** Answers a path that has no file and no extension with `index.html`, as a host of single-page apps does. */
  readonly fallback?: boolean;
  /** Sent with every file. */
  readonly headers?: Readonly<Record<string, string>>;
}

export interface Site {
  /** Ends with the base path. */
  readonly url: string;
  close(): Promise<void>;
}

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/** A plain file host on a free loopback port. It shares nothing with `paxc run`, so it shows that a site is deployable. */
export async function serveFolder(
  folder: string,
  { basePath = "/", fallback, headers }: SiteOptions = {},
): Promise<Site> {
  const fileFor = (target: string): string | undefined => {
    const path = posix.normalize(decodeURIComponent(target.split("?")[0]!));
    if (!`${path}/`.startsWith(basePath)) return undefined;
    const named = join(folder, path.slice(basePath.length));
    const candidates = [named, join(named, "index.html")];
    if (fallback && !extname(path)) candidates.push(join(folder, "index.html"));
    return candidates.find((candidate) => statSync(candidate, { throwIfNoEntry: false })?.isFile());
  };

  const server = createServer((request, response) => {
    const file = fileFor(request.url!);
    if (!file) return void response.writeHead(404).end();
    response.writeHead(200, {
      ...headers,
      "Content-Type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream",
    });
    createReadStream(file).pipe(response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${basePath}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
