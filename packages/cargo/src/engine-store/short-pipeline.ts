import { run, writeFile } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { CargoContext } from "../resolve/ask-cargo.ts";

/**
 * Much of the engine is generic code that is the same for many types, so equal functions are merged before any
 * more is spent on them. With LLVM's own pipeline, these crates take 1.6 times as long, and run no faster.
 */
const PASSES = [
  "function(sroa,early-cse,simplifycfg)",
  "mergefunc",
  "cgscc(inline,function(sroa,early-cse,instcombine<no-verify-fixpoint>,simplifycfg))",
  "function(memcpyopt,dse,jump-threading,simplifycfg<sink-common-insts>)",
  "deadargelim,globaldce,constmerge,mergefunc",
];

/** rustc's flags for the crates that a debug build optimises of its own accord. */
export const SHORT_PIPELINE = ["-Cno-prepopulate-passes", `-Cpasses=module(${PASSES.join(",")})`];

/** LLVM does not promise to keep the names of its passes. */
export async function hasShortPipeline(
  { toolchain, triple, signal }: CargoContext,
  scratch: string,
): Promise<boolean> {
  writeFile(join(scratch, "probe.rs"), "pub fn probe() {}\n");
  const args = [
    "probe.rs",
    "--crate-type=lib",
    "--emit=obj",
    `--target=${triple}`,
    "-Copt-level=z",
    ...SHORT_PIPELINE,
  ];
  return (await run(toolchain.rustc, args, { cwd: scratch, signal })).ok;
}
