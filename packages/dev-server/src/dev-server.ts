import { Control } from "./control.ts";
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
  const control = new Control(project, options);
  const http = await startHttpServer(options, project.pages, () => project.current(), control);
  let state: "starting" | "waiting" | "ready" = "starting";
  try {
    // `paxc dev` must find the app of the same crate.
    if (!options.gallery) control.open(http.origin);
  } catch (error) {
    project.warn("Warning", `\`paxc dev\` will not find this app: ${(error as Error).message}`);
  }
  try {
    options.onListening?.(`${http.origin}/`);
    await project.follow((site) => {
      if (site && state !== "ready") options.onReady?.(http.origin + site.basePath);
      if (!site && state === "starting") project.warn("Waiting", `for an edit, on port ${http.port}`);
      state = site ? "ready" : "waiting";
    });
  } finally {
    await Promise.all([control.close(), http.close()]);
  }
}
