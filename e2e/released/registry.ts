import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";

/** An npm registry, on loopback, that has this one version of nx-pax. */
export async function startRegistry(
  tarball: string,
): Promise<{ url: string; version: string; close(): void }> {
  const manifest = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const { name, version } = manifest;
  const server = createServer((request, response) => {
    if (request.url === "/package.tgz") return void response.end(readFileSync(tarball));
    if (request.url !== `/${name}`) return void response.writeHead(404).end();
    const versions = { [version]: { ...manifest, dist: { tarball: `${url}package.tgz` } } };
    response.setHeader("Content-Type", "application/json");
    response.end(
      JSON.stringify({ name, versions, "dist-tags": { latest: version }, time: { [version]: new Date(0) } }),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, version, close: () => server.close().closeAllConnections() };
}
