import { ToolError, UsageError } from "@paxc/diagnostics";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import type { Commands } from "./commands.ts";
import type { Reply, Request } from "./controller.ts";
import { AppError } from "./failure.ts";
import type { Session } from "./sessions.ts";

/** A server's own waits are shorter, so only one that is stopped or stuck takes this long. */
const MOST_WAITS = 8;
const LONGEST_WAIT_MS = 120_000;

export interface ClientOptions {
  readonly timeoutMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Told that the answer is about the last good build, since a later edit has these errors. */
  onErrors(errors: readonly string[]): void;
}

export type CommandName = keyof Commands;
export type Given<Name extends CommandName> = Parameters<Commands[Name]>[1];
type Result<Name extends CommandName> = Awaited<ReturnType<Commands[Name]>>;

/** Sends commands to one dev server. */
export class DevClient {
  readonly session: Session;
  readonly options: ClientOptions;

  constructor(session: Session, options: ClientOptions) {
    this.session = session;
    this.options = options;
  }

  /** The result, with the id of the session. */
  async query<Name extends "tree" | "selector" | "rayCast">(
    command: Name,
    given: Given<Name>,
  ): Promise<{ session_id: string } & Result<Name>> {
    return { session_id: this.session.id, ...(await this.send(command, given)) };
  }

  /** The same, with the status that pax-cli gives to what changes something. */
  async act<Name extends CommandName>(command: Name, given: Given<Name>): Promise<object> {
    const request_id = `${command.replace(/[A-Z]/g, "-$&").toLowerCase()}-${Date.now()}`;
    return { request_id, status: "ok", session_id: this.session.id, ...(await this.send(command, given)) };
  }

  async send<Name extends CommandName>(command: Name, given: Given<Name>): Promise<Result<Name>> {
    const reply = await this.#post({ command, given, timeoutMs: this.options.timeoutMs });
    if ("failure" in reply) {
      if (reply.failure === "tool") throw new ToolError(reply.message, reply.remedy);
      throw reply.failure === "usage" ? new UsageError(reply.message) : new AppError(reply.message);
    }
    if (reply.errors.length > 0) this.options.onErrors(reply.errors);
    return reply.result as Result<Name>;
  }

  #post(body: Request): Promise<Reply> {
    const { endpoint, secret, origin } = this.session;
    const { timeoutMs = LONGEST_WAIT_MS, signal } = this.options;
    return new Promise((resolve, reject) => {
      const fail = ({ message }: Error) =>
        reject(new AppError(`the dev server at ${origin} did not answer: ${message}`));
      const headers = { Authorization: `Bearer ${secret}`, "Content-Type": "application/json" };
      const timeout = 1000 + MOST_WAITS * timeoutMs;
      const sent = request(
        endpoint,
        { method: "POST", headers, signal, timeout, agent: false },
        (response) => {
          if (response.statusCode === 200) json(response).then((reply) => resolve(reply as Reply), fail);
          else sent.destroy(new Error(`it refused with status ${response.statusCode}`));
        },
      );
      sent.on("timeout", () => sent.destroy(new Error("it may be suspended")));
      sent.on("error", fail).end(JSON.stringify(body));
    });
  }
}
