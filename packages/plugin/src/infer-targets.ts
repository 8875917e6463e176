import type { TargetConfiguration } from "@nx/devkit";
import {
  globsOf,
  isOutside,
  stepRead,
  type ProjectCrate,
  type ProjectInputs,
  type Purpose,
  type Step,
} from "@paxc/task-inputs";
import { inputLists, namedFile, type InputLists, type Inputs } from "./input-lists.ts";
import type { Installation } from "./installation.ts";
import type { EnabledTarget } from "./options.ts";
import type { Subject } from "./runtime-keys.ts";
import { TARGETS, type TargetDefinition } from "./target-table.ts";

export interface InferenceContext {
  readonly enabled: ReadonlyMap<string, EnabledTarget>;
  readonly installation: Installation;
  /** The Cargo files that Nx watches, which git therefore does not ignore. */
  readonly watched: ReadonlySet<string>;
}

export function inferTargets(
  { kind }: ProjectCrate,
  readInputs: (purpose: Purpose) => ProjectInputs,
  context: InferenceContext,
): { readonly targets: Record<string, TargetConfiguration>; readonly namedInputs?: Record<string, Inputs> } {
  const targets: Record<string, TargetConfiguration> = {};
  let lists: InputLists | undefined;
  for (const [key, overrides] of context.enabled) {
    const definition = TARGETS[key];
    if (!definition?.kinds.includes(kind)) continue;
    const target = (targets[overrides.name] = baseTarget(definition, overrides, context));
    if (!definition.reads) continue;
    const { purpose = "build" } = definition;
    const reads = stepRead(readInputs(purpose), definition.reads);
    lists ??= inputLists(readInputs, context.installation);
    // A missing screenshot passes on a laptop, and that result must not be replayed in CI.
    const files = [
      ...lists[purpose === "build" ? reads : purpose],
      ...(purpose === "test" && kind !== "crate" ? [{ env: "CI" }] : []),
    ];
    targets[overrides.name] = cached(target, { ...definition, reads }, readInputs(purpose), files, context);
  }
  return { targets, ...(lists && { namedInputs: lists.named }) };
}

function baseTarget(
  definition: TargetDefinition,
  overrides: EnabledTarget,
  { enabled }: InferenceContext,
): TargetConfiguration {
  const { executor, description, after = [], output, hasProfiles, platform, extra } = definition;
  const { platforms = [] } = overrides;
  const before = after.find(
    (key) => enabled.has(key) && (!platform || enabled.get(key)!.platforms?.includes(platform)),
  );
  const previous = before === undefined ? undefined : enabled.get(before);
  const profiles = hasProfiles && { production: { release: true }, development: { release: false } };
  const configurations: Record<string, object> = { ...profiles };
  for (const [name, options] of Object.entries(overrides.configurations ?? {})) {
    configurations[name] = { ...configurations[name], ...options };
  }
  const defaultConfiguration = overrides.defaultConfiguration ?? (hasProfiles ? "production" : undefined);
  return {
    executor: `nx-pax:${executor}`,
    ...(previous && { dependsOn: [{ target: previous.name, params: "forward" }] }),
    ...(output && { outputs: [`{options.${output.option}}`] }),
    options: {
      ...(previous && outputOption(TARGETS[before!], previous)),
      ...outputOption(definition, overrides),
      ...(platforms.length > 0 && { platforms }),
      ...overrides.options,
    },
    configurations,
    ...(defaultConfiguration && { defaultConfiguration }),
    metadata: { description, technologies: ["pax"] },
    ...extra,
  };
}

function outputOption(definition: TargetDefinition | undefined, { options }: EnabledTarget): object {
  if (!definition?.output) return {};
  const { option, folder } = definition.output;
  return { [option]: options?.[option] ?? `{projectRoot}/${folder}` };
}

function cached(
  target: TargetConfiguration,
  { reads, purpose = "build", platform = "web" }: TargetDefinition & { readonly reads: Step },
  inputs: ProjectInputs,
  files: Inputs,
  { installation, watched }: InferenceContext,
): TargetConfiguration {
  // The root Cargo files are inputs of the first step only. That makes `nx affected` pick the whole chain,
  // while the later steps, keyed by the fingerprint, rerun only if this project's share of them changed.
  const shared = [inputs.lockfile, inputs.workspaceManifest]
    .filter((path) => !isOutside(path) && (!target.dependsOn || !watched.has(path)))
    .map((path) => ({ path }));
  const compilesTests = purpose === "test" || purpose === "lint";
  const machine = compilesTests ? "host" : platform === "web" ? "web" : "apple";
  // Nx starts a process for this key before each task, one at a time. The manifest's output holds it too, and a
  // build checks a cartridge's `cfg` before it uses one.
  const inheritsMachineKey = reads === "declarations" && target.dependsOn !== undefined;
  const reason = inputs.uncacheableReason;
  // A build script may read a file that git ignores, such as `.env`, and Nx takes no wildcard for a variable.
  const needsContentKey =
    !installation.hashesIgnoredFiles ||
    (!reason && (inputs.hasBuildScript || inputs[reads].variables.some((name) => name.includes("*"))));
  const downloads = !reason && reads === "build" && inputs.downloadsFolder;
  return {
    ...target,
    cache: reason === undefined,
    inputs: [
      ...files,
      ...globsOf(shared).map((glob) => namedFile(glob, installation)),
      ...(inheritsMachineKey ? [] : [printedKey(installation, machine, inputs.settingsFolder)]),
      ...(needsContentKey
        ? [printedKey(installation, purpose === "build" ? reads : purpose, inputs.directory)]
        : []),
      ...(downloads
        ? [printedKey(installation, compilesTests ? "test-downloads" : "downloads", downloads)]
        : []),
      { externalDependencies: installation.isExternalNode ? ["nx-pax"] : [] },
      ...(target.dependsOn ? [{ dependentTasksOutputFiles: "**/*" }] : []),
    ],
    options: {
      ...target.options,
      fingerprint: `${installation.fingerprint}-${inputs.digest}`,
      ...(reason && { uncachedBecause: reason.message, uncachedRemedy: reason.remedy }),
    },
  };
}

export function printedKey({ keyScript }: Installation, subject: Subject, folder: string): Inputs[number] {
  return { runtime: `node ${keyScript} ${subject} ${Buffer.from(folder).toString("hex")}` };
}
