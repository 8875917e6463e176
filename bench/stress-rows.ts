import { rmSync } from "node:fs";
import { join } from "node:path";
import { lockProject } from "../conformance/corpus/index.ts";
import { devCache } from "../e2e/support/dev-cache.ts";
import { writeFiles } from "../e2e/support/files.ts";
import { EXPECTED_ENGINE } from "@paxc/pax";
import { measure, medianOf, type Sample } from "./measure.ts";
import { withPeakMemory } from "./peak-memory.ts";
import { GLOBS, LONG_LINES, MISTAKES, type Shape } from "./stress-shapes.ts";
import { ours } from "./tools.ts";

export type StressResult = [title: string, count: number, small: Sample, large: Sample];

const CARGO_TOML = `[package]
name = "stress"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib", "rlib"]

[dependencies]
pax-kit = "=${EXPECTED_ENGINE}"
`;

/** `paxc check` on each shape, and on the same at ten times its size. `bytes` is the peak of memory. */
export async function stress(runs: number): Promise<StressResult[]> {
  const directory = devCache("bench", "stress");
  const write = (shape: Shape, count: number) => {
    for (const folder of ["src", "assets"]) rmSync(join(directory, folder), { recursive: true, force: true });
    // No cache can have seen these sources.
    const fresh = Object.entries(shape.files(count)).map(([path, text]) => [
      path,
      `${text}\n// ${Date.now()}\n`,
    ]);
    writeFiles(directory, Object.fromEntries(fresh));
  };
  const check = (shape: Shape, count: number) => {
    write(shape, count);
    const command = ours.command("check", directory, "--deny-warnings", ...(shape.options ?? []));
    return withPeakMemory(command, (it) => measure(it, "", shape.hasErrors ? 1 : 0));
  };

  writeFiles(directory, { "Cargo.toml": CARGO_TOML });
  write(GLOBS[0]!, 1);
  lockProject(directory);
  // This resolves the crates and indexes the dependencies.
  await check(GLOBS[0]!, 1);
  const results: StressResult[] = [];
  for (const shape of [...MISTAKES, ...LONG_LINES, ...GLOBS]) {
    const at = (count: number) => medianOf(runs, () => check(shape, count));
    results.push([shape.title, shape.count, await at(shape.count), await at(shape.count * 10)]);
  }
  return results;
}
