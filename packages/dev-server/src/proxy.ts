import { UsageError } from "@paxc/diagnostics";
import { createProxyServer } from "httpxy";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { refuse } from "./respond.ts";

export interface BackEnd {
  request(request: IncomingMessage, response: ServerResponse): void;
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void;
}

export function checkProxyAddress(target: string): void {
  if (!/^https?:\/\/[^/]/.test(target) || !URL.canParse(target)) {
    throw new UsageError(`--proxy takes an address such as http://127.0.0.1:3000, not \`${target}\``);
  }
}

/** Passes requests on with their paths unchanged. */
export function backEndAt(target: string): BackEnd {
  checkProxyAddress(target);
  const options = { target, changeOrigin: true, autoRewrite: true, xfwd: true };
  const proxy = createProxyServer(options);
  return {
    request: (request, response) =>
      void proxy.web(request, response).catch((error: NodeJS.ErrnoException) => {
        refuse(response, 502, `The back end at ${target} did not answer: ${error.message || error.code}`);
      }),
    upgrade: (request, socket, head) =>
      void proxy.ws(request, socket as Socket, options, head).catch(() => socket.destroy()),
  };
}
