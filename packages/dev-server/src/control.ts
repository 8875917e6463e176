// The way in for the inspector and for `paxc dev`, which only this machine's user has.
import { announce, Controller, INSPECTOR_SCRIPT, newSecret, PATHS, type Request } from "@paxc/dev-control";
import { realPathOf } from "@paxc/system";
import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { json } from "node:stream/consumers";
import { WebSocketServer } from "ws";
import type { LiveOptions, LiveProject } from "./live-project.ts";
import { OWN_PATH } from "./messages.ts";
import { refuse, sendText } from "./respond.ts";

/** Enough for a large picture, or for a tree of many thousand nodes. */
const LARGEST_MESSAGE = 256 << 20;

export class Control {
  /** A release has no inspector. */
  readonly hasInspector: boolean;
  readonly #directory: string;
  readonly #controller: Controller;
  readonly #secret = newSecret();
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_MESSAGE });
  #origin = "";
  #withdraw: (() => void) | undefined;

  constructor(project: LiveProject, { directory, profile }: LiveOptions) {
    this.hasInspector = profile !== "release";
    this.#directory = realPathOf(directory);
    this.#controller = new Controller({
      build: async () => {
        const site = await project.current();
        return (
          site && { app: project.app!, url: this.#origin + site.basePath, program: site.version!.program }
        );
      },
      errors: () => project.pages.status.errors,
      logs: (since, limit) => project.logs.read(since, limit),
      settled: () => project.settled(),
      rebuildWith: (path) => project.rebuildWith(path),
      isRelease: !this.hasInspector,
    });
  }

  /** Lets `paxc dev` find this server. */
  open(origin: string): void {
    this.#origin = origin;
    const endpoint = origin + OWN_PATH + PATHS.commands;
    this.#withdraw = announce({ directory: this.#directory, origin, endpoint, secret: this.#secret });
  }

  owns(path: string): boolean {
    return Object.values(PATHS).some((name) => path === OWN_PATH + name);
  }

  /** The request has come from this machine. */
  async answer(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (path === OWN_PATH + PATHS.inspector && this.hasInspector)
      return sendText(response, "text/javascript", INSPECTOR_SCRIPT);
    if (path !== OWN_PATH + PATHS.commands || request.method !== "POST" || !this.#hasSecret(request))
      return refuse(response, 403, "Only `paxc dev` may use this.");
    const reply = await this.#controller.run((await json(request)) as Request);
    sendText(response, "application/json", JSON.stringify(reply));
  }

  /** Likewise. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const isHeadless = request.url!.endsWith("?headless");
    this.#sockets.handleUpgrade(request, socket, head, (page) => this.#controller.join(page, isHeadless));
  }

  async close(): Promise<void> {
    this.#withdraw?.();
    this.#sockets.close();
    await this.#controller.close();
  }

  #hasSecret({ headers }: IncomingMessage): boolean {
    const [given, wanted] = [Buffer.from(headers.authorization ?? ""), Buffer.from(`Bearer ${this.#secret}`)];
    return given.length === wanted.length && timingSafeEqual(given, wanted);
  }
}
