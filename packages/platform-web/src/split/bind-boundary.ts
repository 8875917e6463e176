import {
  boundaryAdditions,
  boundaryModule,
  CannotSplit,
  withStartPutOff,
  type LinkedApp,
} from "@paxc/linker";
import { provideEntry } from "@paxc/store";
import { digestOf, keyOf, readBytes, streamDigest, writeFile, type Waiting } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { WasmBundle } from "../site.ts";
import { BOUND_WASM, runWasmBindgen } from "../wasm-bindgen/bind.ts";
import { bundleIn } from "../wasm-bindgen/bundle.ts";
import type { EngineModule } from "./engine-module.ts";

export interface BindOptions extends Waiting {
  readonly wasmBindgenVersion: string | undefined;
  /** Called only if it is needed. */
  wasmBindgen(): Promise<string>;
}

/** Each file's digest, by its path in the entry. */
type Digests = Record<string, string>;

/** The glue of a split build. Apps that ask the same of JavaScript share it, so wasm-bindgen seldom runs. */
export async function bindBoundary(
  engine: EngineModule,
  app: LinkedApp,
  options: BindOptions,
): Promise<WasmBundle> {
  const { signal, onWait, wasmBindgenVersion } = options;
  const name = `glue-${keyOf(engine.name, wasmBindgenVersion, digestOf(boundaryAdditions(engine.index, app)))}`;
  const entry = {
    signal,
    onWait,
    kind: "tools",
    name,
    description: "a debug build's glue",
    travels: false,
  } as const;
  const { folder, meta } = await provideEntry<Digests>(entry, async (staged) => {
    const input = boundaryModule(engine.index, app);
    const wasmBindgen = await options.wasmBindgen();
    const failure = await runWasmBindgen({ wasmBindgen, keepNames: true, signal }, input, staged);
    if (failure !== undefined) throw new CannotSplit(`wasm-bindgen refused its boundary: ${failure}`);
    const file = join(staged, BOUND_WASM);
    writeFile(file, withStartPutOff(input, readBytes(file)));
    const digests: Digests = {};
    bundleIn(staged, (path) => (digests[path] = streamDigest(join(staged, path))));
    return digests;
  });
  return bundleIn(folder, (path) => meta[path]!);
}
