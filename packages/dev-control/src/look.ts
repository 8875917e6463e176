import { UsageError } from "@paxc/diagnostics";
import { writeFileAtomic } from "@paxc/system";
import { join, resolve } from "@paxc/system/path";
import { setTimeout as sleep } from "node:timers/promises";
import type { DevClient } from "./client.ts";
import { folderOf } from "./sessions.ts";

const LARGEST_SCALE = 8;

export interface LookOptions {
  readonly scale?: number | undefined;
  readonly format?: string | undefined;
  readonly quality?: number | undefined;
  readonly outputDir?: string | undefined;
  readonly periodMs?: number | undefined;
  readonly durationMs?: number | undefined;
}

export interface Look {
  readonly request_id: string;
  readonly status: "ok";
  readonly captures: readonly { path: string; width: number; height: number; captured_at_ms: number }[];
  readonly error: null;
}

/** Saves a picture of the app, or one for each period of a duration. A period that has passed is left out. */
export async function look(client: DevClient, options: LookOptions): Promise<Look> {
  const { scale = 1, quality, periodMs = 0, durationMs = 0 } = options;
  const format = options.format?.toLowerCase() ?? "png";
  if (format !== "png" && format !== "jpeg")
    throw new UsageError(`--format takes png or jpeg, not \`${format}\``);
  if (!(scale >= 0.01 && scale <= LARGEST_SCALE))
    throw new UsageError(`--scale takes a number from 0.01 to ${LARGEST_SCALE}`);
  if (quality !== undefined && !(quality >= 0 && quality <= 1))
    throw new UsageError("--quality takes a number from 0 to 1");
  if (periodMs > 0 !== durationMs > 0) throw new UsageError("--period-ms and --duration-ms need each other");

  const request_id = `look-${Date.now()}`;
  const folder = resolve(options.outputDir ?? join(folderOf(client.session), "captures", request_id));
  const captures: Look["captures"][number][] = [];
  for (;;) {
    const { data, ...capture } = await client.send("picture", { scale, format, quality });
    const path = join(
      folder,
      `${String(captures.length).padStart(4, "0")}.${format === "png" ? "png" : "jpg"}`,
    );
    writeFileAtomic(path, Buffer.from(data, "base64"));
    captures.push({ path, ...capture });
    const elapsed = Date.now() - captures[0]!.captured_at_ms;
    const next = periodMs > 0 ? (Math.floor(elapsed / periodMs) + 1) * periodMs : Infinity;
    if (next > durationMs) return { request_id, status: "ok", captures, error: null };
    await sleep(next - elapsed, undefined, { signal: client.options.signal });
  }
}
