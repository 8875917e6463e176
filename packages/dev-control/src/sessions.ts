// Each dev server leaves a record that only its user can read. `paxc dev` finds the server and its secret there.
import { UsageError } from "@paxc/diagnostics";
import {
  ancestorsOf,
  appData,
  homeFolder,
  isFolder,
  isRunning,
  isWindows,
  listNames,
  ownStart,
  pidSpace,
} from "@paxc/system";
import { readIfPresent, realPathOf, remove, writeFileAtomic } from "@paxc/system";
import { randomBytes } from "node:crypto";
import { isAbsolute, join } from "@paxc/system/path";
import { AppError } from "./failure.ts";

const FORMAT = 1;

export interface Session {
  readonly id: string;
  readonly directory: string;
  readonly origin: string;
  /** The address that takes commands. */
  readonly endpoint: string;
  readonly secret: string;
  readonly startedAt: number;
}

interface SessionRecord extends Session {
  readonly format: number;
  readonly owner: { readonly pid: number; readonly start: number; readonly space: string };
}

export interface SessionChoice {
  /** Only this project's server will do. */
  readonly path?: string | undefined;
  readonly session?: string | undefined;
}

/** Not in the cache, which may be deleted while a server runs. */
function sessionsFolder(): string {
  const { XDG_STATE_HOME } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return join(XDG_STATE_HOME, "paxc/sessions");
  if (isWindows) return join(appData("Local"), "paxc-state/sessions");
  const state = process.platform === "darwin" ? "Library/Application Support" : ".local/state";
  return join(homeFolder(), state, "paxc/sessions");
}

const fileOf = (id: string): string => join(sessionsFolder(), `${id}.json`);

export function newSecret(): string {
  return randomBytes(24).toString("hex");
}

/** Gives the means to take the record away again. */
export function announce(server: Omit<Session, "id" | "startedAt">): () => void {
  const startedAt = Date.now();
  const id = `web-${startedAt}-${process.pid}`;
  const owner = { pid: process.pid, start: ownStart(), space: pidSpace() };
  const record: SessionRecord = { format: FORMAT, id, ...server, startedAt, owner };
  writeFileAtomic(fileOf(id), JSON.stringify(record), 0o600);
  return () => remove(fileOf(id));
}

function readRecord(path: string): SessionRecord | undefined {
  try {
    const record: SessionRecord = JSON.parse(readIfPresent(path)?.toString() ?? "");
    // A container that shares this folder has processes and ports of its own.
    return record.format === FORMAT && record.owner.space === pidSpace() ? record : undefined;
  } catch {
    return undefined;
  }
}

/** The newest first. The records of servers that were killed are removed. */
export function liveSessions(): Session[] {
  const live: Session[] = [];
  for (const name of listNames(sessionsFolder()).filter((it) => it.endsWith(".json"))) {
    const path = join(sessionsFolder(), name);
    const record = readRecord(path);
    if (record && isRunning(record.owner.pid, record.owner.start)) live.push(record);
    else if (record) remove(path);
  }
  return live.sort((one, other) => other.startedAt - one.startedAt);
}

/** With no choice made, it is the project that holds `here`, or else the only one. */
export function findSession({ path, session: id }: SessionChoice, here = "."): Session {
  if (path !== undefined && !isFolder(path)) throw new UsageError(`there is no folder \`${path}\``);
  const directory = path === undefined ? undefined : realPathOf(path);
  const live = liveSessions();
  if (id !== undefined) {
    const named = live.find((it) => it.id === id);
    if (!named) throw new AppError(`no running app has the id \`${id}\`; \`paxc dev list\` lists them`);
    if (directory && named.directory !== directory)
      throw new AppError(`\`${id}\` serves ${named.directory}, not ${directory}`);
    return named;
  }
  const folders = directory ? [directory] : ancestorsOf(realPathOf(here));
  const [nearest] = live
    .filter((it) => folders.includes(it.directory))
    .sort((one, other) => other.directory.length - one.directory.length);
  if (nearest) return nearest;
  if (directory) throw new AppError(`the app in ${directory} is not running; start it with \`paxc run\``);
  if (live.length === 0) throw new AppError("no app is running; start one with `paxc run`");
  if (live.length === 1) return live[0]!;
  const list = live.map((it) => `\n  ${it.id}  ${it.directory}`).join("");
  throw new UsageError(`several apps are running; choose one with --path or --session:${list}`);
}

/** Where a session's pictures go by default. */
export function folderOf({ id, directory }: Session): string {
  return join(directory, ".pax", "dev", "sessions", id);
}

/** In pax-cli's fields. */
export function describeSession(session: Session): Record<string, string | number | boolean | null> {
  return {
    session_id: session.id,
    platform: "web",
    designtime: true,
    project_root: session.directory,
    session_dir: folderOf(session),
    app_pid: null,
    design_server_addr: session.origin.replace(/^http/, "ws"),
    control_kind: "http",
    location: session.origin,
    started_at_ms: session.startedAt,
    last_seen_ms: Date.now(),
  };
}
