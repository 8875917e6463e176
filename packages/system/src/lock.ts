import { mkdirSync, readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { keyOf } from "./digest.ts";
import { temporarySibling } from "./atomic.ts";
import { hasErrorCode } from "./errors.ts";
import { statIfPresent } from "./read.ts";
import { remove, tryRename } from "./write.ts";
import { isRunning, pidSpace } from "./liveness.ts";

export interface Waiting {
  readonly signal?: AbortSignal;
  /** Called once for each lock that someone else holds, with a sentence to show. */
  readonly onWait?: (message: string) => void;
}

const POLL_MS = 50;
const HEARTBEAT_MS = 2_000;
/** For a holder whose process id tells nothing: it is in another container, or the id has been reused. */
const SILENCE_MS = 60_000;

let tickets = 0;

/**
 * Runs `work` while no other process or task holds the lock at `path`. `subject` names what it guards.
 *
 * A lock is a folder with one file, named for its holder. A rename onto a folder succeeds only while that is
 * empty, and a dead holder is evicted by its own name, so two waiters can never evict each other.
 */
export async function withLock<T>(
  path: string,
  subject: string,
  { signal, onWait }: Waiting,
  work: () => T | Promise<T>,
): Promise<T> {
  const space = keyOf(pidSpace());
  const ticket = `${process.pid}-${space}-${Date.now()}-${tickets++}`;
  let announced = false;
  signal?.throwIfAborted();
  while (!tryAcquire(path, ticket)) {
    const holder = liveHolder(path, space);
    if (holder === undefined) continue;
    if (!announced) onWait?.(`waiting for ${subject}, which process ${holder} is using`);
    announced = true;
    do await sleep(POLL_MS, undefined, { signal });
    while (liveHolder(path, space) !== undefined);
  }
  const heartbeat = setInterval(() => touch(join(path, ticket)), HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    remove(join(path, ticket));
  }
}

function tryAcquire(path: string, ticket: string): boolean {
  const staged = temporarySibling(path);
  mkdirSync(staged, { recursive: true });
  writeFileSync(join(staged, ticket), "");
  if (tryRename(staged, path, "ENOTEMPTY", "EEXIST", "ENOTDIR")) return true;
  remove(staged);
  if (statIfPresent(path)?.isFile()) remove(path);
  return false;
}

/** The holder's process id. A dead holder is evicted. */
function liveHolder(path: string, ownSpace: string): number | undefined {
  for (const ticket of ticketsIn(path)) {
    const [pid, space] = ticket.split("-");
    const silence = Date.now() - (statIfPresent(join(path, ticket))?.mtimeMs ?? 0);
    const isDead = space === undefined || (space === ownSpace && !isRunning(Number(pid)));
    if (!isDead && silence < SILENCE_MS) return Number(pid);
    remove(join(path, ticket));
  }
  return undefined;
}

function ticketsIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch (error) {
    if (hasErrorCode(error, "ENOENT")) return [];
    throw error;
  }
}

function touch(path: string): void {
  try {
    utimesSync(path, new Date(), new Date());
  } catch {
    // The cache was deleted under us. The work will fail with a better message than a timer could give.
  }
}
