import { buildGallery } from "@paxc/api";
import { UsageError } from "@paxc/diagnostics";
import type { Invocation } from "../command-table.ts";
import { compiling, conclude } from "../compiling.ts";

const SERVING = ["port", "host", "allow-host", "allow-origin", "open", "no-patch", "poll"] as const;

export async function run(invocation: Invocation): Promise<number> {
  const { flags } = invocation;
  if (flags.out === undefined) return (await import("./run.ts")).serve(invocation, { gallery: true });
  const surplus = SERVING.find((name) => flags[name] !== undefined);
  if (surplus) throw new UsageError(`--${surplus} is for serving the gallery, and cannot go with --out`);
  const result = await compiling(invocation, (options) =>
    buildGallery({ ...options, out: flags.out, basePath: flags["base-path"] }),
  );
  return conclude(result, flags);
}
