import { LiveProject, refuse, respond, sendText, type ServerMessage } from "@paxc/dev-server";
import { DESCRIPTION_FILE } from "@paxc/platform-web";
import { readText } from "@paxc/system";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "@paxc/system/path";
import type { HotPayload, ViteDevServer } from "vite";
import { withRemedy } from "./build-app.ts";
import { slugOf } from "./declarations.ts";
import type { App } from "./find-app.ts";
import { liveModule, SCHEME } from "./modules.ts";

/** The apps that Vite's dev server has been asked for. Each is built again after every edit. */
export class LiveApps {
  readonly #server: ViteDevServer;
  readonly #onBuilt: (app: App, output: string) => void;
  readonly #stop = new AbortController();
  /** By the path that their files are served under. */
  readonly #projects = new Map<string, LiveProject>();
  readonly #following: Promise<void>[] = [];

  constructor(server: ViteDevServer, onBuilt: (app: App, output: string) => void) {
    this.#server = server;
    this.#onBuilt = onBuilt;
  }

  /** Gives the app's module at once. A page that mounts it waits for its first build. */
  moduleOf(app: App): string {
    const { base } = this.#server.config;
    const [path, event] = [`${base}@pax/${slugOf(app.name)}/`, SCHEME + app.name];
    if (!this.#projects.has(path)) this.#projects.set(path, this.#follow(app, event));
    return liveModule(path, base, event);
  }

  #follow(app: App, event: string): LiveProject {
    const { ws, config } = this.#server;
    const { directory, features, engine } = app;
    const project = new LiveProject({
      directory,
      features,
      engine,
      embedded: true,
      denyWarnings: false,
      survivesFirstBuild: true,
      signal: this.#stop.signal,
    });
    const { pages } = project;
    const overlay = (text: string) => overlayFor(app, text);

    let shown = "";
    pages.add((message) => {
      ws.send(event, message);
      if (message.kind !== "status") return;
      const errors = message.errors.join("\n\n");
      if (errors !== "" && errors !== shown) ws.send(overlay(errors));
      shown = errors;
    });
    // A page says nothing but hello, or that the app has panicked.
    ws.on(event, (data: unknown, client) => {
      const reply = (message: ServerMessage) =>
        void (message.kind === "panic" && client.send(overlay(message.text)));
      if (data !== undefined) return pages.receive(reply, JSON.stringify(data));
      client.send(event, { kind: "status", ...pages.status });
      if (shown !== "") client.send(overlay(shown));
      project.retry();
    });

    const following = project.follow((site) => site && this.#onBuilt(app, site.folder));
    this.#following.push(
      following.catch((error: Error) => {
        const text = `error: ${withRemedy(error)}\nOnce that is fixed, start Vite again.`;
        config.logger.error(text);
        pages.update({ errors: [text] });
      }),
    );
    return project;
  }

  /** A middleware, for after Vite's own, which may have changed the request's `url`. */
  answer(
    request: IncomingMessage & { originalUrl?: string },
    response: ServerResponse,
    next: () => void,
  ): void {
    const url = request.originalUrl ?? "";
    const [basePath, project] = [...this.#projects].find(([path]) => url.startsWith(path)) ?? [];
    if (!basePath || !project) return next();
    request.url = url;
    project
      .current()
      .then((site) => {
        if (!site) return refuse(response, 503, "The app has not been built yet.");
        if (url !== basePath + DESCRIPTION_FILE)
          return respond({ folder: site.folder, basePath }, request, response);
        const description: object = JSON.parse(readText(join(site.folder, DESCRIPTION_FILE)));
        sendText(response, "application/json", JSON.stringify({ ...description, version: site.version }));
      })
      .catch((error: Error) => refuse(response, 500, error.message));
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await Promise.all(this.#following);
  }
}

/** Vite shows a `frame` only if it has numbered lines of source. */
function overlayFor({ name, directory }: App, text: string): HotPayload {
  const title = `in the Pax app \`${name}\``;
  const parts = /^\s*\d+ \|/m.test(text) ? { message: title, frame: text } : { message: `${title}\n${text}` };
  return { type: "error", err: { ...parts, plugin: "nx-pax", id: directory, stack: "" } };
}
