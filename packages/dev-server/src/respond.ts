import { isServerOwned, NAVIGATION_FILE } from "@paxc/platform-web";
import { isFile, isInside, readIfPresent, readText, realPathOf } from "@paxc/system";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { join } from "@paxc/system/path";
import send from "send";
import type { Version } from "./messages.ts";

export interface Site {
  readonly folder: string;
  readonly basePath: string;
  /** The build that it is, if it is followed. */
  readonly version?: Version;
  /** Adds to each page that mounts the app. */
  readonly decorate?: (page: string) => string;
}

const PAGE = "index.html";

export function basePathOf(folder: string): string {
  const page = readIfPresent(join(folder, PAGE))?.toString() ?? "";
  const href = /<base href="(\/[^"]*)">/.exec(page)?.[1] ?? "/";
  return href.replaceAll("&#39;", "'").replaceAll("&amp;", "&");
}

/** Answers with the site's file, else its folder's page, else the app's page if the path may be a route. */
export async function respond(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
  }
  const [, pathname = "", query = ""] = /^([^?]*)(.*)$/s.exec(request.url ?? "")!;
  if (!pathname.startsWith(site.basePath)) {
    if (pathname === "/" || `${pathname}/` === site.basePath)
      return redirect(response, site.basePath + query);
    return refuse(response, 404, `The site is under ${site.basePath}`);
  }
  const path = decodedPath(pathname.slice(site.basePath.length));
  if (path === undefined) return refuse(response, 400, "That is not a path within the site.");

  if (holdsFile(site, path)) return sendFile(site, path, request, response);
  if (holdsFile(site, `${path}/${PAGE}`)) {
    // A document's relative links need the last slash. The app's own pages have a <base> instead.
    const needsSlash = !pathname.endsWith("/") && !isAppPage(site, `${path}/${PAGE}`);
    if (needsSlash) return redirect(response, `${pathname.replace(/^\/+/, "/")}/${query}`);
    return sendFile(site, `${path}/${PAGE}`, request, response);
  }
  if (mayBeRoute(path, request) && !isServerOwned(pathname, serverOwnedPrefixes(site))) {
    return sendFile(site, PAGE, request, response);
  }
  refuse(response, 404, "The site has no such file.");
}

export function refuse(response: ServerResponse, status: number, reason: string): void {
  if (response.headersSent) return void response.destroy();
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
}

/** Refuses a request for a WebSocket. `status` is the code and its phrase. */
export function declineUpgrade(socket: Duplex, status: string): void {
  socket.end(`HTTP/1.1 ${status}\r\nConnection: close\r\n\r\n`);
}

function redirect(response: ServerResponse, location: string): void {
  response.writeHead(302, { Location: location }).end();
}

function decodedPath(encoded: string): string | undefined {
  try {
    const path = decodeURIComponent(encoded);
    return /[\\\0]/.test(path) || path.split("/").includes("..") ? undefined : path;
  } catch {
    return undefined;
  }
}

/** A link that leads out of the site counts as no file. */
function holdsFile({ folder }: Site, path: string): boolean {
  try {
    const file = join(folder, path);
    return isFile(file) && isInside(realPathOf(folder), realPathOf(file));
  } catch {
    return false;
  }
}

function isAppPage({ folder }: Site, path: string): boolean {
  return readText(join(folder, path)).includes('id="pax-web-config"');
}

/** Only a browser that is opening a page may mean a route by a name with an extension, or by one in `assets/`. */
function mayBeRoute(path: string, { headers }: IncomingMessage): boolean {
  const [isFileName, isAsset] = [/\.[a-z][a-z\d]*$/i.test(path), path.startsWith("assets/")];
  const isSubresource = /^(?!document|iframe|frame)./.test(String(headers["sec-fetch-dest"] ?? ""));
  if (headers.accept?.includes("text/html")) return !isFileName || !(isAsset || isSubresource);
  return (headers.accept ?? "*/*") === "*/*" && !isFileName && !isAsset && !isSubresource;
}

export function serverOwnedPrefixes({ folder }: Site): string[] {
  const text = readIfPresent(join(folder, NAVIGATION_FILE))?.toString() ?? "{}";
  return (JSON.parse(text) as { server_owned_prefixes?: string[] }).server_owned_prefixes ?? [];
}

export function sendText(response: ServerResponse, type: string, text: string, status = 200): void {
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-store" });
  response.end(text);
}

function sendFile(site: Site, path: string, request: IncomingMessage, response: ServerResponse) {
  const { folder, decorate } = site;
  if (decorate && path.endsWith(PAGE) && isAppPage(site, path)) {
    return sendText(response, "text/html", decorate(readText(join(folder, path))));
  }
  response.setHeader("Cache-Control", "no-cache");
  // Last-Modified counts whole seconds, and two builds can fall within one.
  const options = { root: folder, dotfiles: "allow", index: false, lastModified: false } as const;
  send(request, `/${path.split("/").map(encodeURIComponent).join("/")}`, options).pipe(response);
}
