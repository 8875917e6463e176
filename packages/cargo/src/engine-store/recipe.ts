import {
  configVariable,
  matchingVariables,
  omit,
  tableAt,
  type CargoConfig,
  type Table,
} from "@paxc/cargo-model";
import { keyOf } from "@paxc/system";
import { packageOfSpec } from "../generate/merge-profiles.ts";
import type { UnitGraph } from "../resolve/unit-graph.ts";
import { wrapperKey } from "../wrapper/run-wrapped.ts";
import type { EngineRequest } from "./provide-engine.ts";
import type { ResolvedEngine } from "./resolve-engine.ts";
import { SHORT_PIPELINE } from "./short-pipeline.ts";
import { keyOfChanges } from "./tuning.ts";

/** All that an engine is compiled from, under names that a message can use. Its digest names the store's entry. */
export type Recipe = Readonly<Record<string, string>>;

const TUNING = "paxc's tuning";

/** These shape only the last link, or only the user's own crates. */
const NOT_THE_ENGINES = ["strip", "incremental", "rpath"];

/** The part of a `[profile]` table that reaches the engine. */
export function profilesFor(profiles: Table, { units }: ResolvedEngine, profile: string): Table {
  const names = new Set(units.map(({ name }) => name));
  const used = Object.entries(profiles).filter(([name]) => lineageOf(profile).includes(name));
  return Object.fromEntries(
    used.map(([name, table]) => {
      const overrides = Object.entries(tableAt(table, "package"))
        .filter(([spec]) => spec === "*" || names.has(packageOfSpec(spec)))
        .map(([spec, settings]) => [spec, omit(tableAt(settings), ...NOT_THE_ENGINES)]);
      return [name, { ...omit(tableAt(table), ...NOT_THE_ENGINES), package: Object.fromEntries(overrides) }];
    }),
  );
}

function lineageOf(profile: string): string[] {
  return profile === "test" ? ["dev", "test"] : [profile];
}

export function recipeOf(request: EngineRequest, engine: ResolvedEngine, isTuned: boolean): Recipe {
  const { context, config, profile, workspace, tool, graph } = request;
  const { toolchain, triple } = context;
  const profileVariables = lineageOf(profile).map((name) => `${configVariable("profile", name)}_*`);
  const variables = matchingVariables(process.env, [
    ...profileVariables,
    "RUSTC_BOOTSTRAP",
    "CARGO_UNSTABLE_*",
  ]);
  const recipe = {
    "the target": triple,
    "the profile": profile,
    "the product": request.isForLauncher ? "launcher" : "",
    "Rust's version": `${toolchain.version} (${toolchain.id})`,
    "paxc's wrapper": tool.id,
    "paxc's choice of optimisations": keyOf(SHORT_PIPELINE, request.optimisedByDefault),
    "`--engine`": isTuned ? "tuned" : "stock",
    [TUNING]: isTuned ? keyOfChanges() : "",
    "`rustflags`": config.rustflags.join(" "),
    "`rustc-wrapper`": wrapperKey(config),
    ...settingsUnder("profile", profilesFor(tableAt(workspace.manifest, "profile"), engine, profile)),
    ...settingsUnder(
      "profile",
      profilesFor(tableAt(config.settings, "profile"), engine, profile),
      " in cargo's configuration",
    ),
    ...settingsUnder(`target.${triple}`, overridesOfScripts(config, triple)),
    ...settingsUnder("unstable", tableAt(config.settings, "unstable")),
    ...Object.fromEntries(
      [...variables, ...Object.entries(request.keyedEnv)].map(([name, value]) => [`$${name}`, value]),
    ),
    ...cratesOf(engine, graph),
  };
  return Object.fromEntries(
    Object.entries(recipe)
      .filter(([, value]) => value !== "")
      .sort(),
  );
}

function settingsUnder(path: string, table: Table, suffix = ""): Record<string, string> {
  return Object.assign(
    {},
    ...Object.entries(table).map(([key, value]) =>
      tableAt(value) === value
        ? settingsUnder(`${path}.${key}`, value as Table, suffix)
        : { [`\`${path}.${key}\`${suffix}`]: JSON.stringify(value) ?? "" },
    ),
  );
}

/** A linker or a runner leaves libraries as they are, and differs between the machines that share an engine. */
function overridesOfScripts({ settings }: CargoConfig, triple: string): Table {
  return omit(tableAt(settings, "target", triple), "linker", "runner", "rustflags", "rustdocflags");
}

function cratesOf({ units }: ResolvedEngine, { packages }: UnitGraph): Recipe {
  const recipe: Record<string, string> = {};
  const add = (name: string, value: string) => (recipe[name] = [recipe[name] ?? [], value].flat().join("; "));
  for (const unit of units
    .slice(1)
    .toSorted((a, b) => (`${a.key} ${a.side}` < `${b.key} ${b.side}` ? -1 : 1))) {
    const { key, name, version, side, features } = unit;
    const found = packages[key];
    const crate = `\`${name}\`${side === "host" && !unit.isProcMacro ? ", for macros and build scripts," : ""}`;
    const edges = [...unit.dependencies, ...unit.buildDependencies].map((at) => units[at]!.key).sort();
    add(`the version of ${crate}`, version);
    add(`the features of ${crate}`, features.filter((feature) => feature !== "default").join(" "));
    add(`${SOURCE_OF}${crate}`, keyOf(key, found?.source, found?.checksum, found?.content, edges));
  }
  return recipe;
}

const SOURCE_OF = "the source of ";

/** How `recipe` differs from the nearest of `others` for the same target and profile, if there is one. */
export function differencesFrom(others: readonly Recipe[], recipe: Recipe): string[] | undefined {
  const candidates = others
    .filter((other) =>
      ["the target", "the profile", "the product"].every((name) => other[name] === recipe[name]),
    )
    .map((other) => ({
      other,
      names: Object.keys({ ...other, ...recipe }).filter((it) => other[it] !== recipe[it]),
    }))
    .sort((a, b) => a.names.length - b.names.length);
  if (candidates[0] === undefined) return undefined;
  const { other, names } = candidates[0];
  // A crate's source takes in its dependencies, so it differs whenever one of those does.
  const isImplied = (name: string) =>
    name.startsWith(SOURCE_OF) || (name === TUNING && !(other[name] && recipe[name]));
  const causes = names.filter((name) => !isImplied(name) && !followsItsCrate(name, other, recipe));
  return (causes.length > 0 ? causes : names).map((name) =>
    describeDifference(name, other[name], recipe[name]),
  );
}

/** A recipe holds the profile overrides of its own crates alone, so they come and go with the crate. */
function followsItsCrate(name: string, ...recipes: Recipe[]): boolean {
  const crate = /^`profile\.[^.]+\.package\.([\w-]+)/.exec(name)?.[1];
  const hasCrate = (recipe: Recipe) =>
    Object.keys(recipe).some((it) => it.startsWith(`the version of \`${crate}\``));
  return crate !== undefined && !recipes.every(hasCrate);
}

function describeDifference(name: string, before = "", now = ""): string {
  if (name.startsWith(SOURCE_OF) || name.startsWith("paxc's")) return `${name} differs`;
  if (!name.startsWith("the features of "))
    return `${name} is ${now || "not set"}${before && `, not ${before}`}`;
  const [had, has] = [before, now].map((text) => text.split(/;? /).filter(Boolean)) as [string[], string[]];
  const [added, lost] = [has.filter((it) => !had.includes(it)), had.filter((it) => !has.includes(it))];
  return added.length > 0 ? `${name} include ${added.join(", ")}` : `${name} leave out ${lost.join(", ")}`;
}
