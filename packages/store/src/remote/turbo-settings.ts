import { appData, homeFolder, isWindows, readIfPresent } from "@paxc/system";
import { parse } from "jsonc-parser";
import { dirname, join } from "@paxc/system/path";
import { ifPermitted } from "../folders.ts";
import { DEFAULT_TIMEOUT, type Remote } from "./settings.ts";

type Settings = Readonly<Record<string, unknown>>;

/** Turborepo's remote cache, if it is logged in and linked. `files` are the turbo.json files above a project. */
export function readTurboSettings(files: readonly string[]): Remote | undefined {
  const { env } = process;
  // A package's own turbo.json extends the root's.
  const root = files.find((file) => !("extends" in readSettings(file)));
  const sources = [
    {
      apiurl: env["TURBO_API"],
      token: env["TURBO_TOKEN"],
      teamid: env["TURBO_TEAMID"],
      teamslug: env["TURBO_TEAM"],
      timeout: env["TURBO_REMOTE_CACHE_TIMEOUT"],
    },
    ...(root
      ? [
          readSettings(join(dirname(root), ".turbo/config.json")),
          ...loginFiles().map((file) => ({ token: readSettings(file)["token"] })),
          settingsOf(readSettings(root)["remotecache"]),
        ]
      : []),
  ] as Settings[];
  const setting = (name: string) =>
    sources.map((source) => source[name]).find((value) => (value ?? "") !== "");
  const text = (name: string) => setting(name)?.toString();

  const [token, teamId, slug] = [text("token"), text("teamid"), text("teamslug")];
  if (setting("enabled") === false || !token || !(teamId || slug)) return undefined;
  const access = env["TURBO_CACHE"] ? (/(?:^|,)\s*remote:(\w*)/.exec(env["TURBO_CACHE"])?.[1] ?? "") : "rw";
  const key = env["TURBO_REMOTE_CACHE_SIGNATURE_KEY"];
  const timeout = text("timeout") ?? "";
  return {
    base: `${(text("apiurl") ?? "https://vercel.com/api").replace(/\/+$/, "")}/v8/artifacts`,
    query: { ...(teamId?.startsWith("team_") && { teamId }), ...(slug && { slug }) },
    token,
    reads: access.includes("r") && !isTrue(env["TURBO_FORCE"]),
    writes: access.includes("w") && !isTrue(env["TURBO_REMOTE_CACHE_READ_ONLY"]),
    timeout: /^\d{1,5}$/.test(timeout) ? Number(timeout) : DEFAULT_TIMEOUT,
    ...(setting("signature") === true &&
      (key
        ? { signing: { key, teamId: teamId ?? "" } }
        : { fault: "`remoteCache.signature` is on, but TURBO_REMOTE_CACHE_SIGNATURE_KEY is not set" })),
  };
}

/** Where `turbo login` leaves its token. */
function loginFiles(): string[] {
  const { TURBO_CONFIG_DIR_PATH, XDG_CONFIG_HOME } = process.env;
  const standard = isWindows
    ? appData("Roaming")
    : process.platform === "darwin"
      ? join(homeFolder(), "Library/Application Support")
      : XDG_CONFIG_HOME || join(homeFolder(), ".config");
  return ["auth.json", "config.json"].map((name) =>
    join(TURBO_CONFIG_DIR_PATH || standard, "turborepo", name),
  );
}

/** Empty for a file that is missing or holds no object. Turborepo reports its own files' mistakes. */
function readSettings(file: string): Settings {
  return settingsOf(parse(ifPermitted(() => readIfPresent(file))?.toString() ?? ""));
}

/** With keys in lower case, since Turborepo takes `teamId` and `teamid` alike. */
function settingsOf(value: unknown): Settings {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  return Object.fromEntries(entries.map(([key, setting]) => [key.toLowerCase(), setting]));
}

function isTrue(variable: string | undefined): boolean {
  return variable === "1" || variable === "true";
}
