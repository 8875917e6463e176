import { startHttpServer, type HttpServerOptions } from "./http-server.ts";
import { LiveProject, type LiveOptions } from "./live-project.ts";

export interface DevOptions extends LiveOptions, HttpServerOptions {
  /** The address now shows the build's progress. */
  onListening?(url: string): void;
  /** The address now gives the app. */
  onReady?(url: string): void;
}

/** Serves an app and follows its edits until `signal` aborts. Only a first build's wrong usage or tool ends it. */
export async function develop(options: DevOptions): Promise<void> {
  const project = new LiveProject(options);
  const http = await startHttpServer(options, project.pages, () => project.current());
  let state: "starting" | "waiting" | "ready" = "starting";
  try {
    options.onListening?.(`${http.origin}/`);
    await project.follow((site) => {
      if (site && state !== "ready") options.onReady?.(http.origin + site.basePath);
      if (!site && state === "starting") project.warn("Waiting", `for an edit, on port ${http.port}`);
      state = site ? "ready" : "waiting";
    });
  } finally {
    await http.close();
  }
}
