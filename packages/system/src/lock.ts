import { setTimeout as sleep } from "node:timers/promises";
import { keyOf } from "./digest.ts";
import { listNames } from "./list.ts";
import { isRunning, ownStart, pidSpace } from "./liveness.ts";
import { join } from "./path.ts";
import { isFile, statIfPresent } from "./read.ts";
import { remove, setModified, writeFile } from "./write.ts";

export interface Waiting {
  readonly signal?: AbortSignal;
  /** Called once for each lock that someone else holds, with a sentence to show. */
  readonly onWait?: (message: string) => void;
}

const POLL_MS = 50;
const HEARTBEAT_MS = 2_000;
/** Only for a holder in another container or on another computer, whose process id tells nothing. */
const SILENCE_MS = 60_000;

/** The holder's process id, the space of that id, a random part, and the holder's start time. */
const TICKET = /^(\d+)-(\w+)-\w+-(?:at(\d+)|\d+)$/;

let identity: { readonly space: string; readonly start: number } | undefined;
const own = () => (identity ??= { space: keyOf(pidSpace()), start: ownStart() });

/**
 * Runs `work` while no other process or task holds the lock at `path`. `subject` names what it guards.
 *
 * A lock is a folder. A contender adds a ticket, a file named for itself, and holds the lock if it then finds
 * no other living ticket there. Of two contenders at least one sees the other, and withdraws. No name is used
 * twice, so removing a dead holder's ticket can never harm a living one.
 */
export async function withLock<T>(
  path: string,
  subject: string,
  { signal, onWait }: Waiting,
  work: () => T | Promise<T>,
): Promise<T> {
  const ticket = `${process.pid}-${own().space}-${Math.random().toString(36).slice(2)}-at${own().start}`;
  let announced = false;
  signal?.throwIfAborted();
  if (isFile(path)) remove(path);
  for (;;) {
    const holder = rivalOf(ticket, path);
    if (holder === undefined && tryAcquire(path, ticket)) break;
    if (holder !== undefined && !announced) {
      announced = true;
      onWait?.(`waiting for ${subject}, which process ${Number.parseInt(holder)} is using`);
    }
    // At random, so that two who withdrew together do not meet again.
    await sleep(POLL_MS * (0.25 + Math.random() / 2), undefined, { signal });
  }
  const heartbeat = setInterval(() => touch(join(path, ticket)), HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    remove(join(path, ticket));
  }
}

/** Whether a living process, this one included, holds the lock at `path` just now. Nothing is written. */
export function isLocked(path: string): boolean {
  return listNames(path).some((ticket) => isAlive(path, ticket));
}

function tryAcquire(path: string, ticket: string): boolean {
  writeFile(join(path, ticket), "");
  if (rivalOf(ticket, path) === undefined) return true;
  remove(join(path, ticket));
  return false;
}

/** A living ticket other than `ticket`. Dead ones are removed. */
function rivalOf(ticket: string, path: string): string | undefined {
  for (const other of listNames(path)) {
    if (other === ticket) continue;
    if (isAlive(path, other)) return other;
    remove(join(path, other));
  }
  return undefined;
}

function isAlive(path: string, ticket: string): boolean {
  const [, pid, space, start] = TICKET.exec(ticket) ?? [];
  if (pid === undefined) return false;
  // An earlier paxc, which may share the cache, records no start time.
  if (space === own().space) return isRunning(Number(pid), start === undefined ? undefined : Number(start));
  return Date.now() - (statIfPresent(join(path, ticket))?.mtimeMs ?? 0) < SILENCE_MS;
}

function touch(path: string): void {
  try {
    setModified(path);
  } catch {
    // The cache was deleted under us. The work will fail with a better message than a timer could give.
  }
}
