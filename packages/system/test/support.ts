import { afterEach, beforeEach } from "@jest/globals";
import { buildSync } from "esbuild";
import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A folder and a cache for each test, and the environment put back after it. */
export function useScratch() {
  const original = { ...process.env };
  let root: string;
  beforeEach(() => {
    root = realpathSync(mkdtempSync(join(tmpdir(), "paxc-system-")));
    process.env["PAXC_CACHE_DIR"] = join(root, "cache");
  });
  afterEach(() => {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, original);
    rmSync(root, { recursive: true, force: true });
  });

  const path = (...segments: string[]) => join(root, ...segments);
  function write(file: string, text: string): string {
    mkdirSync(dirname(path(file)), { recursive: true });
    writeFileSync(path(file), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    return path(file);
  }

  /** Runs `body` in another process, with this package as `system`, until it prints its first line. */
  async function inAnotherProcess(
    body: string,
    { through = [] as string[] } = {},
  ): Promise<{ child: ChildProcess; line: string }> {
    const resolveDir = fileURLToPath(new URL(".", import.meta.url));
    buildSync({
      stdin: { contents: `import * as system from "../src/index.ts";\n${body}`, resolveDir },
      banner: { js: 'const require = process.getBuiltinModule("module").createRequire(import.meta.url);' },
      outfile: path("other.mjs"),
      bundle: true,
      // As the product is, since the watchdog runs the text of a function.
      minifySyntax: true,
      minifyWhitespace: true,
      format: "esm",
      platform: "node",
    });
    const [command, ...args] = [...through, process.execPath, path("other.mjs")];
    const child = spawn(command!, args, { stdio: ["pipe", "pipe", "inherit"] });
    const [chunk] = await once(child.stdout, "data");
    return { child, line: String(chunk).trim() };
  }

  return { path, write, inAnotherProcess };
}
