import type { CargoConfig } from "@paxc/cargo-model";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import { cachePath, digestOfFile, keyOf, readIfPresent, remove, writeIfChanged } from "@paxc/system";
import { CARGO_OUTPUT_VARIABLES, findExecutables, type CargoResult } from "@paxc/toolchain";
import { basename, join, native } from "@paxc/system/path";
import { askCargo, type CargoContext } from "../resolve/ask-cargo.ts";
import { withRustcInfo } from "../rustc-info.ts";
import { parseMessages, type CargoMessage } from "./cargo-messages.ts";
import { encodePlan, GENERATED_FILES, STAMP_PREFIX, type PlannedPackage, type PlanSettings } from "./plan.ts";
import type { WrapperTool } from "./wrapper-tool.ts";

/** One run of cargo on the generated workspace in `folder`, which the caller has to itself. */
export interface WrappedRun {
  readonly folder: string;
  readonly tool: WrapperTool;
  readonly config: CargoConfig;
  /** Cargo's command and its own arguments. */
  readonly command: readonly string[];
  /** Those that follow `--`. */
  readonly passedOn?: readonly string[];
  /** The slot of the package to build. */
  readonly slot: string;
  readonly profile: string;
  readonly color?: boolean | undefined;
  readonly settings: PlanSettings;
  readonly packages: readonly PlannedPackage[];
  readonly stamps: Readonly<Record<string, string>>;
  /** For cargo and all that it starts. */
  readonly env?: Readonly<Record<string, string>> | undefined;
  /** For cargo alone. */
  readonly cargoEnv?: Readonly<Record<string, string>> | undefined;
}

export interface WrappedOutcome {
  readonly result: CargoResult;
  readonly messages: readonly CargoMessage[];
  /** The crates that rustc compiled, as against those that were fresh, stored or left out. */
  readonly compiled: readonly string[];
}

/** Left over when paxc is itself started by cargo, they would mislead the wrapper. */
export const LEFT_BY_CARGO = { PAXC_BINDINGS: undefined, CARGO_BIN_NAME: undefined, OUT_DIR: undefined };

export const workspaceIn = (folder: string): string => join(folder, "workspace");
export const targetIn = (folder: string): string => join(folder, "target");

/** What a user's wrapper adds to a key. Two projects' scripts may share a name. sccache only ever gives what rustc would. */
export function wrapperKey({ rustcWrapper }: CargoConfig): string {
  const name = basename(rustcWrapper ?? "");
  if (!rustcWrapper || name.startsWith("sccache")) return "";
  return `${name} (${digestOfFile(findExecutables(rustcWrapper)[0] ?? rustcWrapper)?.slice(0, 8)})`;
}

export async function runWrapped(run: WrappedRun, context: CargoContext): Promise<WrappedOutcome> {
  const { folder, tool, config } = run;
  const [planFile, log] = [join(folder, "plan"), join(folder, "compiled")];
  const cargoEnv = {
    CARGO_TARGET_DIR: native(targetIn(folder)),
    CARGO_BUILD_BUILD_DIR: native(targetIn(folder)),
    RUSTC_WRAPPER: native(tool.path),
    // Cargo would hash this one's path into every member, so ours calls it instead. An empty one stops cargo
    // from caching what it asks rustc.
    ...(config.rustcWorkspaceWrapper !== undefined && { RUSTC_WORKSPACE_WRAPPER: "" }),
    ...run.cargoEnv,
  };
  const usual = (name: string) => (name === "RUSTC_WRAPPER" ? config.rustcWrapper : process.env[name]);
  const changed = [...Object.keys(cargoEnv), ...CARGO_OUTPUT_VARIABLES];
  const wrappers = [tool.id, wrapperKey(config)];
  const settings = {
    ...run.settings,
    salt: [...wrappers, ...(run.settings.salt ?? [])],
    crateCache: cachePath("store", "crates"),
    wrapper: config.rustcWrapper,
    workspaceWrapper: config.rustcWorkspaceWrapper,
    generatedPrefix: GENERATED_FILES,
    downloadedPrefix: DOWNLOADED_CRATES,
    set: changed.flatMap((name) => (usual(name) === undefined ? [] : `${name}=${usual(name)}`)),
    unset: changed.filter((name) => usual(name) === undefined),
  };
  writeIfChanged(planFile, encodePlan(settings, run.packages));
  remove(log);

  const env = {
    ...run.env,
    ...cargoEnv,
    ...run.stamps,
    [`${STAMP_PREFIX}all`]: keyOf(wrappers, config.rustcWorkspaceWrapper),
    ...(config.droppedHostFlags ? { CARGO_ENCODED_RUSTFLAGS: config.rustflags.join("\x1f") } : {}),
    PAXC_PLAN: planFile,
    ...LEFT_BY_CARGO,
  };
  const args = [
    ...run.command,
    `--manifest-path=${join(workspaceIn(folder), run.slot, "Cargo.toml")}`,
    `--target=${context.triple}`,
    `--profile=${run.profile}`,
    `--message-format=${run.color ? "json-diagnostic-rendered-ansi" : "json"}`,
    ...(run.passedOn?.length ? ["--", ...run.passedOn] : []),
  ];
  const result = await withRustcInfo(targetIn(folder), tool.id, () =>
    askCargo(args, { ...context, env, workspace: workspaceIn(folder) }),
  );
  const compiled = readIfPresent(log)?.toString().split("\n").filter(Boolean) ?? [];
  return { result, messages: parseMessages(result.stdout), compiled };
}
