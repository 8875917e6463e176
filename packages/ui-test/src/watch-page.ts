import type { ConsoleMessage } from "@playwright/test";
import { setTimeout as sleep } from "node:timers/promises";

const LOOPBACK = new Set(["127.0.0.1", "localhost", "[::1]"]);

export const isBeyondLoopback = ({ hostname }: URL): boolean => !LOOPBACK.has(hostname);

/** What a console message says is wrong, unless that is only a request which the test blocked. */
export function errorIn(message: ConsoleMessage): string | undefined {
  const text = message.text();
  if (message.type() !== "error" || text.includes("ERR_BLOCKED_BY_CLIENT")) return undefined;
  return text.startsWith("Failed to load") ? `${text}: ${message.location().url}` : text;
}

/** Whether an app starts. An error need not be fatal, but no start soon after one means that it was. */
export async function starts(
  hasStarted: () => Promise<boolean>,
  errors: readonly string[],
  deadline = Infinity,
): Promise<boolean> {
  for (let grace = 40; !(await hasStarted()); await sleep(50)) {
    if (Date.now() > deadline || (errors.length > 0 && grace-- === 0)) return false;
  }
  return true;
}
