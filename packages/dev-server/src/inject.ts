import { AGENT_SCRIPT } from "@paxc/dev-control";
import CLIENT from "../browser/client.ts?text";
import { OWN_PATH, type Version } from "./messages.ts";

export const CLIENT_PATH = `${OWN_PATH}client.js`;
export const SOCKET_PATH = `${OWN_PATH}socket`;

export function clientScript({ canInspect }: { readonly canInspect: boolean }): string {
  const parts = canInspect ? [CLIENT, AGENT_SCRIPT] : [CLIENT];
  return parts.map((part) => `(() => {\n"use strict";\n${part}})();\n`).join("");
}

/** The client has to be there before the app starts, so it goes ahead of the page's own scripts. */
export function withClient(page: string, version: Version | undefined): string {
  const data = version ? ` data-site="${version.site}" data-program="${version.program}"` : "";
  const at = page.search(/<script\b[^>]*\bid="pax-web-config"|$/);
  return `${page.slice(0, at)}<script src="${CLIENT_PATH}"${data}></script>${page.slice(at)}`;
}

/** Stands in for the app until it has been built once. */
export function waitingPage(): string {
  const head = '<!doctype html><meta charset="utf-8"><title>Building…</title><link rel="icon" href="data:,">';
  return withClient(`${head}<body>`, undefined);
}
