import { afterAll, expect, test } from "@jest/globals";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { listFiles } from "../support/files.ts";
import { paxcOk, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder } from "../support/projects.ts";
import { BUILD_TIMEOUT_MS } from "./support.ts";

afterAll(removeScratch);

const [WASM, HOST] = [/-webgpu-\w{16}_bg\.wasm$/, /^pax-interface-web-\w{16}\.js$/];

async function build(flags: string[], env = {}) {
  const out = scratchFolder();
  const { stderr } = await paxcOk(["build", join(repository, "examples/app"), "--out", out, ...flags], {
    env,
  });
  const pathOf = (pattern: RegExp) =>
    join(
      out,
      listFiles(out).find((file) => pattern.test(file))!,
    );
  const read = (pattern: RegExp, suffix = "") => readFileSync(pathOf(pattern) + suffix);
  return { stderr, read };
}

test(
  "a release is minified, has no names, and can be precompressed and itemised, with no use for wasm-opt",
  async () => {
    const tools = scratchFolder();
    writeFileSync(join(tools, "wasm-opt"), "#!/bin/sh\necho 'unknown feature' >&2\nexit 1\n", {
      mode: 0o755,
    });
    const env = { PATH: tools + delimiter + process.env["PATH"] };
    const release = await build(["--release", "--precompress", "--size-report"], env);
    const profiling = await build(["--profiling"]);

    for (const file of [WASM, HOST]) {
      expect(gunzipSync(release.read(file, ".gz")).equals(release.read(file))).toBe(true);
      expect(brotliDecompressSync(release.read(file, ".br")).equals(release.read(file))).toBe(true);
    }
    expect(release.read(HOST).length).toBeLessThan(profiling.read(HOST).length * 0.75);
    expect([release, profiling].map(({ read }) => read(WASM).includes("::expression_"))).toEqual([
      false,
      true,
    ]);

    expect(release.stderr).toMatch(/\d kB +[\d.]+% {2}pax_runtime$/m);
    const total = Number(/([\d.]+) kB +100\.0% {2}in all/.exec(release.stderr)![1]) * 1000;
    expect(total / release.read(WASM).length).toBeCloseTo(1, 1);
  },
  BUILD_TIMEOUT_MS,
);
