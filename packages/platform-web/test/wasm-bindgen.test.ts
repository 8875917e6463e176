import { describe, expect, test } from "@jest/globals";
import { listEntries, provideEntry } from "@paxc/store";
import { run } from "@paxc/system";
import { findToolchain, WASM_TRIPLE } from "@paxc/toolchain";
import { randomUUID } from "node:crypto";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { startServer } from "../../store/test/server.ts";
import { useScratch } from "../../system/test/support.ts";
import { provideWasmBindgen } from "../src/wasm-bindgen/provide.ts";

const { path, write } = useScratch();

describe("wasm-bindgen", () => {
  const VERSION = "0.2.1000";

  /** The real library takes minutes to build. This one accepts the same calls. */
  async function request() {
    const setters = ["input_path", "out_name", "typescript", "omit_default_module_path", "demangle"]
      .concat("remove_name_section", "remove_producers_section")
      .map((name) => `pub fn ${name}<T>(self, _: T) -> Self { self }`);
    write(
      "vendor/support/src/lib.rs",
      `pub struct Bindgen; type R = std::io::Result<Bindgen>;
      impl Bindgen {
        pub fn new() -> Self { Self }
        pub fn web(self, _: bool) -> R { Ok(self) }
        pub fn generate_output(self) -> R { Ok(self) }
        pub fn emit(&mut self, _: &str) -> R { Ok(Self) }
        ${setters.join("\n")}
      }`,
    );
    write(
      "vendor/support/Cargo.toml",
      `[package]\nname = "wasm-bindgen-cli-support"\nversion = "${VERSION}"`,
    );
    write("vendor/support/.cargo-checksum.json", '{"files": {}}');
    write(
      "app/.cargo/config.toml",
      `[build]\ntarget = "${WASM_TRIPLE}"\nrustflags = ["--only-for-the-app"]
      [source.crates-io]\nreplace-with = "here"\n[source.here]\ndirectory = "../vendor"`,
    );
    process.env["PATH"] = path("bin") + delimiter + process.env["PATH"];
    return { version: VERSION, toolchain: await findToolchain(path(), WASM_TRIPLE), directory: path("app") };
  }

  test("on PATH is used if it is the lock file's version", async () => {
    const onPath = write("bin/wasm-bindgen", `#!/bin/sh\necho "wasm-bindgen ${VERSION} (abc)"`);
    expect(await provideWasmBindgen(await request())).toBe(onPath);
    expect(listEntries("tools")).toEqual([]);
  });

  test("is otherwise built into the store, once for all who ask, and again if it is damaged", async () => {
    write("bin/wasm-bindgen", '#!/bin/sh\necho "wasm-bindgen 0.2.100"');
    let builds = 0;
    const asked = {
      ...(await request()),
      onStatus: (line: string) => void (builds += +/^Building/.test(line)),
    };
    const [driver, again] = await Promise.all([provideWasmBindgen(asked), provideWasmBindgen(asked)]);
    expect([again, builds]).toEqual([driver, 1]);
    expect(driver.startsWith(path("cache/store/tools"))).toBe(true);

    chmodSync(driver, 0o755);
    writeFileSync(driver, readFileSync(driver).subarray(0, 100));
    expect((await run(await provideWasmBindgen(asked), ["--version"])).stdout).toBe(
      `wasm-bindgen ${VERSION}\n`,
    );
  });

  test("is built again, for this machine alone, if the one in the store does not run here", async () => {
    const asked = await request();
    const [{ name }] = await provideWasmBindgen(asked).then(() => listEntries("tools"));
    rmSync(path("cache/store/tools", name), { recursive: true });
    const { folder } = await provideEntry(
      { kind: "tools", name, description: "", travels: true },
      async (staged) => {
        writeFileSync(join(staged, "paxc-wasm-bindgen"), "#!/bin/sh\nexit 127", { mode: 0o755 });
        return null;
      },
    );
    const driver = await provideWasmBindgen(asked);
    expect(dirname(driver)).not.toBe(folder);
    expect((await run(driver, ["--version"])).stdout).toBe(`wasm-bindgen ${VERSION}\n`);
  });

  /** The settings are in the project's folder, which is not the working folder. */
  async function useTurboCache() {
    const server = await startServer();
    for (const name of Object.keys(process.env)) {
      if (/^(NX_|TURBO_|PAXC_REMOTE_CACHE)/.test(name)) delete process.env[name];
    }
    write("app/turbo.json", "{}");
    write(
      "app/.turbo/config.json",
      JSON.stringify({ apiUrl: server.url, token: randomUUID(), teamSlug: "team" }),
    );
    return server;
  }

  test("reaches another machine through the project's remote cache", async () => {
    const server = await useTurboCache();
    const asked = await request();
    await provideWasmBindgen(asked);
    expect(server.stored.size).toBe(1);

    process.env["PAXC_CACHE_DIR"] = path("another-cache");
    rmSync(path("vendor"), { recursive: true });
    const driver = await provideWasmBindgen(asked);
    expect(driver.startsWith(path("another-cache"))).toBe(true);
    expect((await run(driver, ["--version"])).stdout).toBe(`wasm-bindgen ${VERSION}\n`);
  });

  test("is built, with a warning, if the remote cache fails", async () => {
    const server = await useTurboCache();
    server.answer = (_, response) => response.writeHead(500).end();
    const warnings: string[] = [];
    await provideWasmBindgen({ ...(await request()), onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("500")]);
    expect(listEntries("tools")).toHaveLength(1);
  });

  test("has a lock file of its own, under a cargo that lets the user move theirs", async () => {
    const asked = await request();
    const cargo = write(
      "bin/recording-cargo",
      `#!/bin/sh
      printf %s "$CARGO_RESOLVER_LOCKFILE_PATH" > "${path("lockfile-path")}"
      exec "${asked.toolchain.cargo}" "$@"`,
    );
    await provideWasmBindgen({ ...asked, toolchain: { ...asked.toolchain, cargo, version: "1.97.0" } });
    expect(relative(path("cache"), readFileSync(path("lockfile-path"), "utf8"))).toMatch(
      /^store\/pending\/[^/]+\/scratch\/Cargo\.lock$/,
    );
  });

  test("that cannot be built is reported with cargo's cause", async () => {
    const failure = provideWasmBindgen({ ...(await request()), version: "0.2.999" });
    await expect(failure).rejects.toThrow(/cannot build wasm-bindgen 0\.2\.999: failed to select a version/);
  });
});
