// A debug build for the web is three modules: the engine's, from the store; the app's; and their boundary with JavaScript.
import type { Session } from "@paxc/build";
import type { LinkRequest } from "@paxc/cargo";
import { CannotSplit, linkApp, STACK_SIZE, type AppInputs } from "@paxc/linker";
import type { StepContext } from "@paxc/steps";
import { digestOf, writeFileAtomic } from "@paxc/system";
import type { WasmBundle } from "../site.ts";
import { filesOf } from "../wasm-bindgen/bundle.ts";
import { bindBoundary, type BindOptions } from "./bind-boundary.ts";
import { provideEngineModule, type EngineModule } from "./engine-module.ts";
import { InputCache } from "./input-cache.ts";

export interface LinkOptions extends BindOptions {
  /** Set if the module is to hold the DWARF of the user's crates. */
  readonly debugInfo?: AppInputs["debugInfo"];
}

/** Links the app's module, and gives it with its glue. */
export type AppLinker = (
  engine: EngineModule,
  request: LinkRequest,
  options: LinkOptions,
) => Promise<{ readonly module: Uint8Array; readonly bundle: WasmBundle }>;

/** What rustc tells lld of every app. Any other argument would change the result in a way that only lld knows. */
const USUAL_FLAG = new RegExp(
  `^(?:-z|stack-size=${STACK_SIZE}|-O\\d|--export=__(?:heap_base|data_end)|` +
    "--(?:stack-first|allow-undefined|no-demangle|no-entry|gc-sections|strip-debug|strip-all|fatal-warnings))$",
);

const linkOnce: AppLinker = async (engine, request, options) => {
  const app = linkApp(engine.index, { ...new InputCache().read(request), debugInfo: options.debugInfo });
  return { module: app.module(), bundle: await bindBoundary(engine, app, options) };
};

/** Gives the reason instead, if the app has to be linked whole. */
export async function linkSplit(
  { statePath, project }: Session,
  request: LinkRequest | undefined,
  { disk }: StepContext,
  options: BindOptions,
  link: AppLinker = linkOnce,
): Promise<WasmBundle | string> {
  if (!request) return "its linker is not the one that comes with Rust";
  const flag = request.flags.find((it) => !USUAL_FLAG.test(it));
  if (flag !== undefined) return `the linker is given \`${flag}\``;
  try {
    const engine = await provideEngineModule(request, options);
    const debugInfo = project.host.keepsDebugInfo
      ? (await import("@paxc/hot-patch")).withFullPaths(request.workspaceRoot)
      : undefined;
    const { module, bundle } = await link(engine, request, { ...options, debugInfo });
    const app = { path: statePath("app.wasm"), hash: digestOf(module) };
    writeFileAtomic(app.path, module);
    const split = { ...bundle, split: { engine: engine.wasm, app } };
    for (const { path, hash } of filesOf(split)) disk.wrote(path, hash);
    return split;
  } catch (error) {
    if (error instanceof CannotSplit) return error.message;
    if (error instanceof RangeError) return "one of its objects is damaged";
    throw error;
  }
}
