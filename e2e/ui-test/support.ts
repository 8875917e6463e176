import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { WebSocketServer } from "ws";
import { type Files, scratchProject, type ScratchProject } from "../support/projects.ts";
import { cargoToml, lockFile, solidPng } from "../web/support.ts";

/** The app in ./app, whose tests need {@link startBackEnd}. */
export function playground(files: Files = {}): ScratchProject {
  const manifest = cargoToml("playground", '[package.metadata.pax.web]\nserver_owned_prefixes = ["/api"]');
  const base = fileURLToPath(new URL("./app", import.meta.url));
  return scratchProject({ "Cargo.toml": manifest, ...lockFile, ...files }, { base });
}

export async function startBackEnd(): Promise<{ url: string; close(): void }> {
  const server = createServer(({ method, url, headers }, response) => {
    const status = Number(headers["x-status"] ?? 200);
    const isAvatar = status === 200 && url === "/api/avatar.png";
    response.writeHead(status).end(isAvatar ? solidPng(0, 0, 255) : `${method} ${url}`);
  });
  new WebSocketServer({ server }).on("connection", (socket) => socket.send("live"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close().closeAllConnections(),
  };
}

/** `passed`, `failure`, `error` or `skipped` for each case of a JUnit report, by `suite: name`. */
export function outcomesIn(xml: string): Record<string, string> {
  const inside = ({ children }: XmlElement) => children.filter((it) => it instanceof XmlElement);
  const cases = inside(parseXml(xml).root!).flatMap(inside);
  return Object.fromEntries(
    cases.map((it) => [
      `${it.attributes["classname"]}: ${it.attributes["name"]}`,
      inside(it).find(({ name }) => /^(failure|error|skipped)$/.test(name))?.name ?? "passed",
    ]),
  );
}
