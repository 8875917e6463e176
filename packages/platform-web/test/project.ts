import { planSite, type SitePlan, type SiteRequest } from "@paxc/platform-web";
import { ProjectError, type Diagnostic } from "@paxc/diagnostics";
import { afterAll } from "@jest/globals";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parse } from "smol-toml";
import { manifestOf } from "./templates.ts";

const scratch = mkdtempSync(join(tmpdir(), "paxc-site-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** A project, in `app/`, beside a stand-in for Pax's host. `toml` follows its `[package]` table. */
export function project(toml = "", files: Record<string, string | Uint8Array> = {}): SiteRequest {
  const projectFolder = join(mkdtempSync(join(scratch, "case-")), "app");
  const cargo = `[package]\nname = "shop"\n${toml}`;
  const host = { "../host/pax-interface-web.js": "// host", "../host/pax-interface-web.css": "/* host */" };
  const glue = `import * as a from './snippets/a/inline0.js';\nconst imports = { "./snippets/a/inline0.js": a };`;
  for (const [path, content] of Object.entries({
    "Cargo.toml": cargo,
    "../wasm/glue": glue,
    ...host,
    ...files,
  })) {
    mkdirSync(dirname(join(projectFolder, path)), { recursive: true });
    writeFileSync(join(projectFolder, path), content);
  }
  // Only the glue exists: planning must not read the others.
  const built = (name: string) => ({ path: join(projectFolder, "../wasm", name), hash: name });
  return {
    projectFolder,
    packageName: "shop",
    metadata: (parse(cargo) as { package: { metadata?: { pax?: unknown } } }).package.metadata?.pax,
    hostFolder: join(projectFolder, "../host"),
    bundle: {
      glue: built("glue"),
      types: built("types"),
      wasm: built("wasm"),
      snippets: { "snippets/a/inline0.js": built("snippet") },
    },
    cartridge: { programs: { app: Uint8Array.of(1) }, entries: [{ name: "crate::App", program: "app" }] },
    manifest: manifestOf({ App: [] }),
    assetFolders: [join(projectFolder, "assets"), join(projectFolder, "../kit/assets")],
    profile: "debug",
  };
}

export function pathsOf(plan: SitePlan): string[] {
  return plan.files.map(({ path }) => path);
}

export function bytesOf(plan: SitePlan, path: string): Buffer {
  const file = plan.files.find((file) => file.path === path);
  if (!file) throw new Error(`no ${path} among ${pathsOf(plan).join(", ")}`);
  return file.kind === "bytes" ? Buffer.from(file.bytes) : readFileSync(file.source);
}

export function textOf(plan: SitePlan, path = "index.html"): string {
  return bytesOf(plan, path).toString();
}

export function summaryOf({ file, line, column, code, message }: Diagnostic): string {
  return `${file}:${line}:${column} ${code}: ${message}`;
}

/** What is wrong with a project that cannot be built. */
export async function faultsOf(request: SiteRequest): Promise<string[]> {
  const outcome = await planSite(request).catch((error: unknown) => error);
  if (!(outcome instanceof ProjectError)) throw new Error("the project was not refused", { cause: outcome });
  return outcome.diagnostics.map(summaryOf);
}
