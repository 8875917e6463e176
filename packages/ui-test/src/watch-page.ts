import type { ConsoleMessage } from "@playwright/test";
import { setTimeout as sleep } from "node:timers/promises";

const LOOPBACK = new Set(["127.0.0.1", "localhost", "[::1]"]);

export const isExternalUrl = ({ hostname }: URL): boolean => !LOOPBACK.has(hostname);

/** The error in a console message, if any. A request that the test itself blocked is not an error. */
export function consoleErrorOf(message: ConsoleMessage): string | undefined {
  const text = message.text();
  if (message.type() !== "error" || text.includes("ERR_BLOCKED_BY_CLIENT")) return undefined;
  return text.startsWith("Failed to load") ? `${text}: ${message.location().url}` : text;
}

/** Resolves to whether the app started. An error need not be fatal, so it waits two more seconds after one. */
export async function waitForStart(
  hasStarted: () => Promise<boolean>,
  errors: readonly string[],
  deadline = Infinity,
): Promise<boolean> {
  for (let grace = 40; !(await hasStarted()); await sleep(50)) {
    if (Date.now() > deadline || (errors.length > 0 && grace-- === 0)) return false;
  }
  return true;
}
