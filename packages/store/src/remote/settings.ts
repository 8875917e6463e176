import { UsageError } from "@paxc/diagnostics";
import { exists } from "@paxc/system";
import { dirname, join, resolve } from "@paxc/system/path";

/** A team's remote cache. Nx's protocol and Turborepo's are both GET and PUT of `<base>/<name>?<query>`. */
export interface Remote {
  readonly base: string;
  readonly query: Readonly<Record<string, string>>;
  readonly token: string | undefined;
  readonly reads: boolean;
  readonly writes: boolean;
  /** How many seconds the server may stay silent. 0 is no limit. */
  readonly timeout: number;
  /** Set if archives are signed, as Turborepo signs its own. */
  readonly signing?: { readonly key: string; readonly teamId: string };
  /** Why these settings cannot be used. */
  readonly fault?: string;
}

export const DEFAULT_TIMEOUT = 30;

/** The remote cache that Nx or Turborepo would use for the project in `directory`. */
export async function findRemote(directory: string): Promise<Remote | undefined> {
  const mode = process.env["PAXC_REMOTE_CACHE"] || "on";
  if (mode === "off") return undefined;
  if (mode !== "on" && mode !== "read-only") {
    throw new UsageError(`PAXC_REMOTE_CACHE cannot be \`${mode}\`; it takes on, read-only or off`);
  }
  const timeout = process.env["PAXC_REMOTE_CACHE_TIMEOUT"];
  if (timeout && !/^\d{1,5}$/.test(timeout)) {
    throw new UsageError(`PAXC_REMOTE_CACHE_TIMEOUT takes a whole number of seconds, not \`${timeout}\``);
  }
  const nxServer = process.env["NX_SELF_HOSTED_REMOTE_CACHE_SERVER"];
  const remote = nxServer ? nxRemote(nxServer) : await turboRemote(directory);
  return (
    remote && {
      ...remote,
      writes: remote.writes && mode === "on",
      timeout: timeout ? Number(timeout) : remote.timeout,
    }
  );
}

function nxRemote(server: string): Remote | undefined {
  const skips = [
    "NX_SKIP_REMOTE_CACHE",
    "NX_DISABLE_REMOTE_CACHE",
    "NX_SKIP_NX_CACHE",
    "NX_DISABLE_NX_CACHE",
  ];
  if (skips.some((name) => process.env[name] === "true")) return undefined;
  return {
    base: `${server.replace(/\/+$/, "")}/v1/cache`,
    query: {},
    token: process.env["NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN"] || undefined,
    reads: true,
    writes: true,
    timeout: process.env["NX_SELF_HOSTED_REMOTE_CACHE_NO_TIMEOUTS"] === undefined ? DEFAULT_TIMEOUT : 0,
  };
}

async function turboRemote(directory: string): Promise<Remote | undefined> {
  const files = turboFilesAbove(resolve(directory));
  // A token alone may be meant for other repositories, and would send our entries to Vercel.
  if (files.length === 0 && !process.env["TURBO_API"]) return undefined;
  return (await import("./turbo-settings.ts")).readTurboSettings(files);
}

/** The nearest comes first. */
function turboFilesAbove(folder: string): string[] {
  const here = ["turbo.json", "turbo.jsonc"].map((name) => join(folder, name)).filter(exists);
  return dirname(folder) === folder ? here : [...here, ...turboFilesAbove(dirname(folder))];
}
