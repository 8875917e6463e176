import { ToolError, UsageError } from "@paxc/diagnostics";
import { explain, type SourceMap } from "@paxc/inspect";
import type { WebSocket } from "ws";
import { COMMANDS, type Commands } from "./commands.ts";
import { OpenPages } from "./open-pages.ts";
import { ServedApp, sourceMapOf, type ServedProject } from "./served-app.ts";

export interface Request {
  readonly command: keyof Commands;
  readonly given: object;
  readonly timeoutMs?: number | undefined;
}

export type Reply =
  /** `errors` are those of an edit that the running app has not taken. */
  | { readonly result: unknown; readonly errors: readonly string[] }
  | {
      readonly failure: "app" | "usage" | "tool";
      readonly message: string;
      readonly remedy?: string | undefined;
    };

/** The dev server's side of the inspector and of `paxc dev`. Its caller decides who may reach it. */
export class Controller {
  readonly #project: ServedProject;
  readonly #pages = new OpenPages({
    explain: async (address, properties) => explain(await this.#sourceMap(), address, properties),
    openInEditor: async (place) => (await import("./editor.ts")).openInEditor(await this.#sourceMap(), place),
  });
  #queue: Promise<unknown> = Promise.resolve();

  constructor(project: ServedProject) {
    this.#project = project;
  }

  join(socket: WebSocket, isHeadless: boolean): void {
    this.#pages.join(socket, isHeadless);
  }

  /** Commands take turns, so that the input of two is never mixed. */
  run(request: Request): Promise<Reply> {
    if (request.command === "logs") return this.#answer(request);
    const reply = this.#queue.then(() => this.#answer(request));
    this.#queue = reply;
    return reply;
  }

  close(): Promise<void> {
    return this.#pages.close();
  }

  async #answer({ command, given, timeoutMs }: Request): Promise<Reply> {
    try {
      if (!Object.hasOwn(COMMANDS, command))
        throw new UsageError("the dev server is of another version of paxc; start it again");
      const app = new ServedApp(this.#project, this.#pages, timeoutMs);
      return { result: await COMMANDS[command](app, given as never), errors: this.#project.errors() };
    } catch (error) {
      const { message } = error as Error;
      if (error instanceof ToolError) return { failure: "tool", message, remedy: error.remedy };
      return { failure: error instanceof UsageError ? "usage" : "app", message };
    }
  }

  async #sourceMap(): Promise<SourceMap> {
    const build = await this.#project.build();
    if (!build) throw new Error("the app has not been built");
    return sourceMapOf(build.app);
  }
}
