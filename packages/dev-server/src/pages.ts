import type { IncomingMessage } from "node:http";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import type { PageMessage, Panic, ServerMessage, Status } from "./messages.ts";

function readPanic(text: string): Panic | undefined {
  try {
    const { message, file, line, column } = JSON.parse(text) as PageMessage;
    const isPlace = typeof file === "string" && [line, column].every((it) => Number.isInteger(it) && it > 0);
    return isPlace && typeof message === "string" ? { message, file, line, column } : undefined;
  } catch {
    return undefined;
  }
}

/** The open pages, and what they have been told. */
export class Pages {
  readonly #sockets = new WebSocketServer({ noServer: true, maxPayload: 1 << 20 });
  readonly #describePanic: (panic: Panic) => string;
  #status: Status = { errors: [] };

  constructor(describePanic: (panic: Panic) => string) {
    this.#describePanic = describePanic;
  }

  get status(): Status {
    return this.#status;
  }

  get areOpen(): boolean {
    return this.#sockets.clients.size > 0;
  }

  accept(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    this.#sockets.handleUpgrade(request, socket, head, (page) => {
      const reply = (message: ServerMessage) => page.send(JSON.stringify(message));
      page.on("error", () => page.terminate());
      page.on("message", (data) => {
        const panic = readPanic(String(data));
        if (panic) reply({ kind: "panic", text: this.#describePanic(panic) });
      });
      reply({ kind: "status", ...this.#status });
    });
  }

  update(change: Partial<Status>): void {
    this.#status = { ...this.#status, ...change };
    this.tell({ kind: "status", ...this.#status });
  }

  tell(message: ServerMessage): void {
    const text = JSON.stringify(message);
    for (const page of this.#sockets.clients) page.send(text);
  }

  close(): void {
    for (const page of this.#sockets.clients) page.terminate();
    this.#sockets.close();
  }
}
