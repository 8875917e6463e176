import { DECLARATIONS_FILE, DESCRIPTION_FILE } from "@paxc/platform-web";
import { isFolder, listFilesUnder, readBytes, readText } from "@paxc/system";
import { join, resolve } from "@paxc/system/path";
import type { Plugin, ResolvedConfig } from "vite";
import { buildEmbedded } from "./build-app.ts";
import { slugOf, writeDeclarations } from "./declarations.ts";
import { findApp, type App } from "./find-app.ts";
import { LiveApps } from "./live-apps.ts";
import { builtModule, isOurs, runtimeModule, SCHEME, SERVER_MODULE } from "./modules.ts";
import type { PaxOptions } from "./options.ts";

/** Rollup's mark for a module that is no file. */
const VIRTUAL = "\0";

/** Lets a page import a Pax app by name, as in `import { mount } from "pax:shop"`. */
export function pax(options: PaxOptions = {}): Plugin {
  let config: ResolvedConfig;
  let live: LiveApps | undefined;

  function declare({ name }: App, output: string): void {
    const { types = isFolder(join(config.root, "src")) ? "src" : "." } = options;
    if (types !== false) writeDeclarations(name, output, resolve(config.root, types));
  }

  return {
    name: "nx-pax",
    enforce: "pre",
    configResolved: (resolved) => void (config = resolved),
    configureServer(server) {
      const apps = (live = new LiveApps(server, declare));
      // After Vite's own middlewares, so that its checks of the host and the origin guard our files too.
      return () =>
        void server.middlewares.use((request, response, next) => apps.answer(request, response, next));
    },
    closeBundle: () => live?.close(),
    resolveId: (id) => (isOurs(id) ? VIRTUAL + id : undefined),

    async load(resolved, { ssr } = {}) {
      const id = resolved.slice(VIRTUAL.length);
      if (!resolved.startsWith(VIRTUAL) || !isOurs(id)) return undefined;
      if (!id.startsWith(SCHEME)) return runtimeModule(id, live !== undefined);
      const app = findApp(id.slice(SCHEME.length), config.root, options);
      if (ssr) return SERVER_MODULE;
      if (live) return live.moduleOf(app);

      const output = await buildEmbedded(app, options.release ?? config.mode !== "development");
      declare(app, output);
      // Outside Vite's `assets`, which is served as immutable: the app's own files have no hash in their names.
      const references = listFilesUnder(output)
        .filter((path) => !/^\.paxc-/.test(path) && path !== DECLARATIONS_FILE)
        .map((path) => {
          const fileName = `pax/${slugOf(app.name)}/${path}`;
          return [
            path,
            this.emitFile({ type: "asset", fileName, source: readBytes(join(output, path)) }),
          ] as const;
        });
      const reference = new Map(references).get(DESCRIPTION_FILE)!;
      return builtModule(reference, config.base, readText(join(output, DESCRIPTION_FILE)));
    },
  };
}
