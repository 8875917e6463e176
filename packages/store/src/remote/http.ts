import { readChunks, statIfPresent } from "@paxc/system";
import http, { type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import { Readable } from "node:stream";
import type { Remote } from "./settings.ts";

const MAX_REDIRECTS = 5;
/** A whole transfer may take this many times as long as the server may stay silent. */
const TRANSFER_TIMEOUTS = 10;

interface Upload {
  readonly file: string;
  readonly headers: OutgoingHttpHeaders;
}

/** Sends a GET, or with `upload` a PUT, and gives the answer to `use`. The connection is closed afterwards. */
export async function exchange<T>(
  remote: Remote,
  artifact: string,
  { signal, upload }: { readonly signal: AbortSignal | undefined; readonly upload?: Upload },
  use: (response: IncomingMessage) => T | Promise<T>,
): Promise<T> {
  const first = new URL(`${remote.base}/${artifact}`);
  first.search = new URLSearchParams(remote.query).toString();
  const connection = new AbortController();
  const giveUp = (reason: string) => connection.abort(new Error(reason));
  const interrupt = () => connection.abort(signal?.reason);
  const seconds = remote.timeout * TRANSFER_TIMEOUTS;
  const deadline = seconds
    ? setTimeout(giveUp, seconds * 1000, `the transfer took more than ${seconds} s`)
    : undefined;
  signal?.throwIfAborted();
  signal?.addEventListener("abort", interrupt);

  const send = (url: URL) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      const request = (url.protocol === "https:" ? https : http).request(url, {
        method: upload ? "PUT" : "GET",
        signal: connection.signal,
        timeout: remote.timeout * 1000,
        headers: {
          "user-agent": "paxc",
          connection: "close",
          // A server may redirect to a storage service, which must not see the token.
          ...(remote.token && url.origin === first.origin && { authorization: `Bearer ${remote.token}` }),
          ...(upload && {
            "content-type": "application/octet-stream",
            "content-length": statIfPresent(upload.file)!.size,
            ...upload.headers,
          }),
        },
      });
      request.on("response", resolve).on("error", reject);
      request.on("timeout", () => giveUp(`the server was silent for ${remote.timeout} s`));
      if (!upload) return void request.end();
      const body = Readable.from(readChunks(upload.file), { objectMode: false });
      body
        .on("error", reject)
        .pipe(request)
        .on("close", () => body.destroy());
    });

  try {
    for (let url = first, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      // Closing the connection early fails a response that no one is reading any more.
      const response = (await send(url)).on("error", () => {});
      const { location } = response.headers;
      const redirections = upload ? [307, 308] : [301, 302, 303, 307, 308];
      if (!location || !redirections.includes(response.statusCode!)) return await use(response);
      response.destroy();
      url = new URL(location, url);
      if (first.protocol === "https:" && url.protocol !== "https:")
        throw new Error("it redirects from HTTPS to HTTP");
    }
    throw new Error("it redirects too many times");
  } catch (error) {
    throw connection.signal.aborted ? connection.signal.reason : error;
  } finally {
    clearTimeout(deadline);
    signal?.removeEventListener("abort", interrupt);
    connection.abort();
  }
}
