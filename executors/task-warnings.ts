// What Nx accepts in silence, though it cannot be what was meant.
import type { ExecutorContext } from "@nx/devkit";
import { didYouMean } from "@paxc/diagnostics";
import { NAMED_INPUTS } from "@paxc/task-inputs";
import { camelCase } from "change-case";
import buildPreview from "./build-preview/schema.json";
import cartridge from "./cartridge/schema.json";
import check from "./check/schema.json";
import fmt from "./fmt/schema.json";
import ios from "./ios/schema.json";
import lint from "./lint/schema.json";
import macos from "./macos/schema.json";
import manifest from "./manifest/schema.json";
import preview from "./preview/schema.json";
import serve from "./serve/schema.json";
import test from "./test/schema.json";
import web from "./web/schema.json";

/** Nx forwards options down the chain, so each executor is also given the others'. */
const KNOWN = [
  buildPreview,
  cartridge,
  check,
  fmt,
  ios,
  lint,
  macos,
  manifest,
  preview,
  serve,
  test,
  web,
].flatMap(({ properties }) => Object.keys(properties));
const NX_OWN = /^(_|verbose$)/;

export function warnOfUnknownOptions(
  options: object,
  { projectName, targetName, taskGraph }: ExecutorContext,
): void {
  const own = Object.values(taskGraph?.tasks ?? {}).filter(
    ({ target }) => target.project === projectName && target.target === targetName,
  );
  const needed = Object.values(taskGraph?.dependencies ?? {}).flatMap((list) => list.map(idOf));
  // The options may be those of the task that needs this one, which can be another plugin's.
  if (own.some(({ id }) => needed.includes(id))) return;
  for (const name of Object.keys(options).filter(
    (it) => !NX_OWN.test(it) && !KNOWN.includes(camelCase(it)),
  )) {
    const hint = didYouMean(camelCase(name), KNOWN);
    console.warn(`warning: no target of nx-pax has the option \`${name}\`${hint ? `; ${hint}` : ""}`);
  }
}

/** Nx lists a task's dependencies as ids before version 24, and as objects since. */
function idOf(dependency: string | { readonly id: string }): string {
  return typeof dependency === "string" ? dependency : dependency.id;
}

/** A default that was written for another tool's `lint` or `test` replaces our inputs too. */
export function warnOfReplacedInputs(options: object, { target, targetName }: ExecutorContext): void {
  const isOurs = (input: unknown) => Object.values(NAMED_INPUTS).some((name) => name === input);
  if (!("fingerprint" in options) || !target?.cache || target.inputs?.some(isOurs)) return;
  console.warn(
    `warning: the inputs of \`${targetName}\` are replaced by \`targetDefaults\` or project.json, so Nx may replay an old result.\n` +
      `  If that default is meant for another tool, add \`"${target.executor}": {}\` to \`targetDefaults\`.`,
  );
}
