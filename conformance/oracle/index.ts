import { execaSync } from "execa";
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { devCache } from "../../e2e/support/dev-cache.ts";
import { listFiles } from "../../e2e/support/files.ts";
import { rustEnv } from "../../e2e/support/rust.ts";

export { firstDifference, manifestDifference, portableManifest } from "./compare.ts";

/** What Pax's compiler does with an input. */
export type Verdict<Result> = { accepts: Result } | { rejects: string } | { panics: string };

export type Json = Record<string, unknown>;

const here = fileURLToPath(new URL(".", import.meta.url));

/** Builds the oracle if need be. Tests use the profile that builds fastest, benchmarks the one that runs fastest. */
export function oracleExecutable(profile: "dev" | "release" = "dev"): string {
  const digest = createHash("sha256");
  for (const file of listFiles(here).filter((path) => /^(src\/|Cargo\.)/.test(path))) {
    digest.update(readFileSync(join(here, file)));
  }
  // Named for its sources, so that another checkout or another rustc does not build it again.
  const target = devCache("oracle");
  const executable = join(target, `pax-oracle-${profile}-${digest.digest("hex").slice(0, 16)}`);
  if (!existsSync(executable)) {
    execaSync("cargo", ["build", "--locked", "--profile", profile, "--target-dir", target], {
      cwd: here,
      env: rustEnv,
    });
    copyFileSync(
      join(target, profile === "dev" ? "debug" : profile, "pax-oracle"),
      `${executable}.${process.pid}`,
    );
    renameSync(`${executable}.${process.pid}`, executable);
  }
  return executable;
}

/** Each project's release manifests, one for each root, for a Rust target that is wasm32 by default. */
export function paxManifests(directories: string[], target?: string): Verdict<Json[]>[] {
  return ask(
    "manifest",
    directories.map((directory) => ({ directory, target })),
  );
}

const route = { path_property: "path", default_property: "default", modal: false };
const STANDARD_BRANCHES = {
  Route: route,
  RouteCard: { ...route, modal: true },
  RouteModal: { ...route, modal: true },
};

/** Each text as the component `crate::Subject`, from `subject.pax`. A tag `<Name>` is `crate::Name`. */
export function paxTemplates(texts: string[], routeBranches: Json = STANDARD_BRANCHES): Verdict<Json>[] {
  return ask(
    "template",
    texts.map((text) => ({ text, routeBranches })),
  );
}

/** Each text as Pax's formatter lays it out, with no line break at its end. */
export function paxLayouts(texts: string[]): Verdict<string>[] {
  return ask("format", texts);
}

/** The template that `#[svg]` generates from each text. */
export function paxDrawings(
  texts: string[],
  path: string,
): Verdict<{ template: string; warnings: string[] }>[] {
  return ask(
    "svg",
    texts.map((text) => ({ text, path, sha256: createHash("sha256").update(text).digest("hex") })),
  );
}

/** Each manifest in the engine's binary form. */
export function paxEncodings(manifests: unknown[]): Uint8Array[] {
  return ask<string>("encode", manifests).map((verdict) =>
    Uint8Array.from(Buffer.from(accepted(verdict), "hex")),
  );
}

/** The manifest that the engine reads from each program. */
export function paxDecodings(programs: Uint8Array[]): Verdict<Json>[] {
  return ask(
    "decode",
    programs.map((bytes) => Buffer.from(bytes).toString("hex")),
  );
}

export function accepted<Result>(verdict: Verdict<Result>): Result {
  if ("accepts" in verdict) return verdict.accepts;
  throw new Error(refusalOf(verdict));
}

/** Why Pax did not accept an input, if it did not. */
export function refusalOf(verdict: Verdict<unknown>): string | undefined {
  if ("accepts" in verdict) return undefined;
  return "rejects" in verdict ? `Pax rejects it: ${verdict.rejects}` : `Pax panics: ${verdict.panics}`;
}

function ask<Result>(mode: string, requests: unknown[]): Verdict<Result>[] {
  const { stdout } = execaSync(oracleExecutable(), [mode], {
    input: requests.map((request) => `${exactJson(request)}\n`).join(""),
    env: rustEnv,
    maxBuffer: 2 ** 29,
  });
  return stdout ? stdout.split("\n").map((line) => JSON.parse(line) as Verdict<Result>) : [];
}

/** As JSON.stringify, which would drop the sign of a negative zero. */
export function exactJson(value: unknown): string {
  const marker = "\u0000negative zero";
  return JSON.stringify(value, (_, item) => (Object.is(item, -0) ? marker : item)).replaceAll(
    JSON.stringify(marker),
    "-0.0",
  );
}
