import { tableAt, type CargoConfig } from "@paxc/cargo-model";
import { listEntries, provideEntry } from "@paxc/store";
import { keyOf } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { CargoOptions } from "../build-types.ts";
import type { EngineKind } from "../project.ts";
import type { CargoContext } from "../resolve/ask-cargo.ts";
import type { WrapperTool } from "../wrapper/wrapper-tool.ts";
import { differencesFrom, recipeOf, type Recipe } from "./recipe.ts";
import { resolveEngine, type EngineInputs, type ResolvedEngine } from "./resolve-engine.ts";
import { unknownCrates } from "./tuning.ts";

export interface EngineRequest extends Omit<EngineInputs, "rustflags"> {
  readonly context: CargoContext & CargoOptions;
  readonly config: CargoConfig;
  readonly tool: WrapperTool;
  readonly kind: EngineKind;
  /** Cargo's name for it. */
  readonly profile: string;
  /** The names of the packages that get a shorter pipeline of LLVM's passes. */
  readonly optimisedByDefault: readonly string[];
  /** The launcher of a native app has Pax's host in place of our runtime for the platform. */
  readonly isForLauncher: boolean;
  /** For people, as in "Pax 0.39.1, web, debug". */
  readonly description: string;
  /** What paxc sets for the build, and the part of that which shapes libraries. */
  readonly env: Readonly<Record<string, string>>;
  readonly keyedEnv: Readonly<Record<string, string>>;
}

/** What the store keeps with an engine's libraries. */
export interface EngineMeta {
  readonly recipe: Recipe;
  /** A digest of the libraries. */
  readonly id: string;
  /** The name of each package's library, less its extension, by the package's key. */
  readonly libraries: Readonly<Record<string, string>>;
  /** Where its build scripts told the linker to look. */
  readonly linkPaths: readonly string[];
  /** A digest of each variable that its crates and build scripts read. */
  readonly variables: Readonly<Record<string, string>>;
}

export interface Engine extends EngineMeta, Pick<ResolvedEngine, "duplicated"> {
  /** Whether it has our changes to Pax's crates. */
  readonly isTuned: boolean;
  /** Holds the libraries. */
  readonly folder: string;
  /** The crates that this very call had rustc compile. */
  readonly compiled: readonly string[];
}

export const LIBRARY_FOLDER = "lib";
const CAUSES_SHOWN = 4;

/** As cargo gives it to rustc. */
export function digestOfVariable(
  name: string,
  { config, env }: Pick<EngineRequest, "config" | "env">,
): string {
  const configured = Object.hasOwn(config.env, name) ? config.env[name] : undefined;
  const set = env[name] ?? process.env[name];
  return keyOf((configured?.force ? configured.value : (set ?? configured?.value)) ?? null);
}

/** The store's engine for a project, fetched or built if need be. Undefined if the project must compile its own. */
export async function provideEngine(request: EngineRequest): Promise<Engine | undefined> {
  const { context, config } = request;
  // The engine and the app would each get a standard library of their own.
  if ("build-std" in tableAt(config.settings, "unstable") || process.env["CARGO_UNSTABLE_BUILD_STD"])
    return undefined;
  const resolved = await resolveEngine({ ...request, rustflags: config.rustflags }, context);
  if (!resolved) return undefined;

  let compiled: readonly string[] = [];
  const unknown = request.kind === "tuned" ? unknownCrates(request.graph) : [];
  const isTuned = request.kind === "tuned" && unknown.length === 0;
  let recipe = recipeOf(request, resolved, isTuned);
  // Which variables an engine reads is known only once it is built. Other values of those then name another entry.
  for (;;) {
    const { folder, meta } = await provideEntry<EngineMeta>(
      {
        ...{
          signal: context.signal,
          onWait: context.onWait,
          onStatus: context.onStatus,
          onWarning: context.onNotice,
        },
        kind: "engines",
        name: keyOf(recipe),
        description: `${request.isForLauncher ? "the native host" : "the engine"}: ${request.description}${isTuned ? "" : ", stock"}`,
        travels: true,
        directory: context.cwd,
      },
      async (staged, scratch) => {
        context.onNotice?.(announcement(recipe, resolved, request));
        if (unknown.length > 0)
          context.onNotice?.(
            `The engine is not tuned: paxc has no changes for this copy of ${unknown.join(", ")}`,
          );
        const { buildEngine } = await import("./build-engine.ts");
        const built = await buildEngine(request, resolved, { staged, scratch, isTuned });
        compiled = built.compiled;
        return { ...built.meta, recipe };
      },
    );
    const differing = Object.keys(meta.variables).filter(
      (name) => meta.variables[name] !== digestOfVariable(name, request),
    );
    if (differing.length === 0) {
      const { duplicated } = resolved;
      return { ...meta, folder: join(folder, LIBRARY_FOLDER), isTuned, duplicated, compiled };
    }
    const values = differing.map((name) => [
      `the value of $${name}`,
      keyOf(recipe, digestOfVariable(name, request)),
    ]);
    recipe = { ...recipe, ...Object.fromEntries(values) };
  }
}

function announcement(recipe: Recipe, { widened }: ResolvedEngine, { isForLauncher }: EngineRequest): string {
  const subject = isForLauncher ? "native host" : "engine";
  const others = listEntries<EngineMeta>("engines").map(({ meta }) => meta.recipe);
  const shared = widened.map(
    ({ name, features, by }) =>
      `${by} turns on ${features.join(", ")} in \`${name}\`, which the engine shares`,
  );
  const differences = differencesFrom(others, recipe);
  const isExplained = (cause: string) =>
    widened.some(({ name }) => cause.startsWith(`the features of \`${name}\``));
  const causes = [...shared, ...(differences ?? []).filter((cause) => !isExplained(cause))];
  if (causes.length === 0) return `Compiling the ${subject}, once for this machine`;
  const more = causes.length > CAUSES_SHOWN ? [`and ${causes.length - CAUSES_SHOWN} more`] : [];
  return `Compiling ${differences ? "another" : "the"} ${subject}, once: ${[...causes.slice(0, CAUSES_SHOWN), ...more].join("; ")}`;
}
