import { UsageError } from "@paxc/diagnostics";
import { isFromAnotherAccount } from "@paxc/system";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

export interface AdmissionOptions {
  /** The address to listen on, by default 127.0.0.1. */
  readonly host?: string | undefined;
  /** The names of proxies or tunnels that stand before the server. A leading dot admits every name under it. */
  readonly allowHost?: readonly string[] | undefined;
  /** The origins of other pages that may load the app, such as `http://localhost:5173`. */
  readonly allowOrigin?: readonly string[] | undefined;
}

const LOOPBACK = /^(?:::1$|(?:::ffff:)?127\.)/;
const RELAYED = /^(?:forwarded|via|x-forwarded-.*|x-real-ip)$/;

/** Decides whose requests a local server answers. */
export class Admission {
  readonly #host: string | undefined;
  readonly #names: readonly string[];
  readonly #origins: readonly string[];
  readonly #hasFlags: boolean;

  /** `hasFlags` says whether a refusal may suggest the flags of `paxc run`. */
  constructor(
    { host, allowHost = [], allowOrigin = [] }: AdmissionOptions,
    { hasFlags }: { hasFlags: boolean },
  ) {
    this.#host = host?.toLowerCase();
    this.#names = allowHost.map(checkedName);
    this.#origins = allowOrigin.map(checkedOrigin);
    this.#hasFlags = hasFlags;
  }

  /** Why a request is refused, if it is. */
  refusalOf(request: IncomingMessage): string | undefined {
    return this.refusalOfHost(request) ?? this.#refusalOfOrigin(request);
  }

  /** Any other name may be a web page's own, pointed here by DNS rebinding so that the page can read the site. */
  refusalOfHost({ headers }: IncomingMessage): string | undefined {
    const [, address, name = address] =
      /^(?:\[(.+)\]|([^:]+))(?::\d+)?$/.exec(headers.host?.toLowerCase() ?? "") ?? [];
    if (name === undefined) return "The request has no valid Host header.";
    const isOwn = isIP(name) !== 0 || name === this.#host || /(^|\.)localhost$/.test(name);
    return isOwn || this.#isProxy(name)
      ? undefined
      : `Host \`${name}\` is not allowed.${this.#advice("host", name)}`;
  }

  /**
   * Whether an admitted request comes straight from this machine's user, and from no other site's page. A proxy or a
   * tunnel connects from this machine too, but on behalf of anyone.
   */
  isLocal(request: IncomingMessage): boolean {
    const { remoteAddress = "", localAddress } = request.socket;
    const { host = "", origin } = request.headers;
    const isRelayed = Object.keys(request.headers).some((name) => RELAYED.test(name));
    return (
      (remoteAddress === localAddress || LOOPBACK.test(remoteAddress)) &&
      !isRelayed &&
      !this.#isProxy(host.toLowerCase().replace(/:\d+$/, "")) &&
      (origin === undefined || origin === `http://${host.toLowerCase()}`) &&
      !isFromAnotherAccount(request.socket)
    );
  }

  /** The origin of the request, if it is another page that was admitted. */
  guestOf({ headers: { origin } }: IncomingMessage): string | undefined {
    return this.#origins.find((allowed) => allowed === origin);
  }

  /** A browser lets any page open a socket or post a form to any server, but says whose page it is. */
  #refusalOfOrigin(request: IncomingMessage): string | undefined {
    const { origin, host } = request.headers;
    if (origin === undefined || this.guestOf(request)) return undefined;
    const page = URL.canParse(origin) ? new URL(origin) : undefined;
    // A proxy may put the server's own address in the Host header.
    if (page && (page.host === host?.toLowerCase() || this.#isProxy(page.hostname))) return undefined;
    return `Requests from the origin \`${origin}\` are not allowed.${page ? this.#advice("origin", origin) : ""}`;
  }

  #isProxy(name: string): boolean {
    return this.#names.some((allowed) =>
      allowed.startsWith(".") ? `.${name}`.endsWith(allowed) : name === allowed,
    );
  }

  #advice(kind: "host" | "origin", value: string): string {
    return this.#hasFlags ? ` Start the server with \`--allow-${kind} ${value}\`.` : "";
  }
}

function checkedName(name: string): string {
  if (/^\.?[\w-]+(\.[\w-]+)*$/.test(name)) return name.toLowerCase();
  throw new UsageError(
    `--allow-host takes a name such as shop.test, with no scheme or port, not \`${name}\``,
  );
}

function checkedOrigin(address: string): string {
  const url = /^https?:\/\/[^/*]+\/?$/i.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  if (url) return url.origin;
  throw new UsageError(`--allow-origin takes an origin such as http://localhost:5173, not \`${address}\``);
}
