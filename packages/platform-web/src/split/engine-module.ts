import { compilerId } from "@paxc/build";
import type { LinkRequest } from "@paxc/cargo";
import { CannotSplit, EngineIndex, linkEngine } from "@paxc/linker";
import { provideEntry } from "@paxc/store";
import { digestOf, keyOf, partsOf, readBytes, writeFile, type Waiting } from "@paxc/system";
import { basename, join } from "@paxc/system/path";
import type { HashedFile } from "../site.ts";

/** The engine, linked with no app in it. */
export interface EngineModule {
  /** Its name in the store. */
  readonly name: string;
  readonly wasm: HashedFile;
  readonly index: EngineIndex;
}

type Meta = { readonly hash: string } | { readonly obstacle: string };

const [WASM, INDEX] = ["engine.wasm", "index"];
/** Only apps call the code in these, so nothing in the engine would keep it. */
const FOR_APPS = /^libpaxc_/;

/** By folder. A process that links many times keeps what it has read of an index. */
const opened = new Map<string, EngineModule>();

export async function provideEngineModule(request: LinkRequest, waiting: Waiting): Promise<EngineModule> {
  const paths = request.engineLibraries.toSorted((a, b) => (basename(a) < basename(b) ? -1 : 1));
  if (request.engineId === undefined) throw new CannotSplit("the engine is compiled in the project's folder");
  if (!paths.some((path) => FOR_APPS.test(basename(path)))) throw new CannotSplit("it is built with LTO");
  const name = `engine-module-${keyOf(
    compilerId,
    request.engineId,
    paths.map((path) => basename(path)),
  )}`;
  const entry = {
    ...waiting,
    kind: "tools",
    name,
    description: "the engine's module",
    travels: false,
  } as const;
  const { folder, meta } = await provideEntry<Meta>(entry, async (staged) => {
    waiting.onWait?.("Linking the engine, once for this machine");
    const libraries = paths.map((path) => ({
      bytes: readBytes(path),
      isKeptWhole: FOR_APPS.test(basename(path)),
    }));
    try {
      const { module, index } = linkEngine(libraries, request.exports);
      writeFile(join(staged, WASM), module);
      writeFile(join(staged, INDEX), index);
      return { hash: digestOf(module) };
    } catch (error) {
      if (error instanceof CannotSplit) return { obstacle: error.message };
      throw error;
    }
  });
  if ("obstacle" in meta) throw new CannotSplit(meta.obstacle);
  if (!opened.has(folder)) {
    const index = new EngineIndex(partsOf(join(folder, INDEX)));
    opened.set(folder, { name, index, wasm: { path: join(folder, WASM), hash: meta.hash } });
  }
  return opened.get(folder)!;
}
