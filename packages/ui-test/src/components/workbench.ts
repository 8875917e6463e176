import { loadProject, type ProjectOptions } from "@paxc/build";
import { listen, refuse, sendText, serveSite } from "@paxc/dev-server";
import { CATALOGUE_FILE, type Catalogue, type Entry, FRAME_FOLDER } from "@paxc/preview/protocol";
import { readText } from "@paxc/system";
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { join } from "@paxc/system/path";
import { json } from "node:stream/consumers";
import type { Subject, Workbench } from "./messages.ts";
import { Preparer } from "./prepare.ts";

export interface OpenWorkbench extends Workbench {
  readonly entries: readonly Entry[];
  close(): Promise<void>;
}

/** Serves the frames of the gallery in `folder`, and compiles the templates that tests mount in them. */
export async function openWorkbench(
  folder: string,
  options: Pick<ProjectOptions, "directory" | "features"> & { readonly proxy?: string | undefined },
): Promise<OpenWorkbench> {
  const { entries }: Catalogue = JSON.parse(readText(join(folder, CATALOGUE_FILE)));
  const preparer = new Preparer(
    await loadProject(options.directory, { features: options.features }),
    entries,
  );
  // An answer quotes the project's sources, so only this run's tests may ask.
  const path = `/${randomUUID()}`;
  const compiler = createServer((request, response) => {
    if (request.url !== path) return refuse(response, 404, "There is nothing here.");
    json(request)
      .then((subject) =>
        sendText(response, "application/json", JSON.stringify(preparer.prepare(subject as Subject))),
      )
      .catch((error: Error) => refuse(response, 500, error.message));
  });
  const site = await serveSite({ folder: join(folder, FRAME_FOLDER), port: 0, proxy: options.proxy });
  const { origin } = await listen(compiler, "127.0.0.1", 0);
  return {
    entries,
    frameUrl: site.url,
    compilerUrl: origin + path,
    async close() {
      compiler.close().closeAllConnections();
      await site.close();
    },
  };
}
