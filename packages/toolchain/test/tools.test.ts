import { describe, expect, test } from "@jest/globals";
import { run } from "@paxc/system";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import {
  doctor,
  findToolchain,
  provideWasmBindgen,
  requireTarget,
  setup,
  WASM_TRIPLE,
} from "../src/index.ts";
import { useScratch } from "../../system/test/support.ts";

const { path, write } = useScratch();

describe("finding Rust", () => {
  // No real toolchain has this one, so none of this machine's can be chosen in place of the stand-ins.
  const TRIPLE = "wasm32-made-up";
  const stdOf = (name: string) => `${name}/lib/rustlib/${TRIPLE}/lib/libstd-0.rlib`;

  function install(...versions: string[]) {
    for (const version of versions) {
      write(`${version}/bin/cargo`, "#!/bin/sh");
      write(
        `${version}/bin/rustc`,
        `#!/bin/sh\necho >>"$0.calls"\n[ $1 = -vV ] && echo "release: ${version}" || echo "${path(version)}"`,
      );
    }
    process.env["PATH"] = versions.map((version) => path(version, "bin")).join(delimiter);
    Object.assign(process.env, { CARGO_HOME: path("cargo"), RUSTUP_HOME: path("rustup") });
    for (const name of ["RUSTC", "RUSTUP_TOOLCHAIN"]) delete process.env[name];
  }
  const found = async () => (await findToolchain(path(), TRIPLE)).version;

  test("takes the first that has the target, and asks each only once", async () => {
    install("1.90.0", "1.91.0");
    expect(await found()).toBe("1.90.0");
    write(stdOf("1.91.0"), "");
    expect(await found()).toBe("1.91.0");
    write(stdOf("1.90.0"), "");
    expect(await found()).toBe("1.90.0");
    expect(readFileSync(path("1.90.0/bin/rustc.calls"), "utf8")).toBe("\n\n");
  });

  test("passes over one that is too old", async () => {
    install("1.70.0", "1.91.0");
    write(stdOf("1.70.0"), "");
    expect((await doctor(path(), [TRIPLE]))[0]).toMatchObject({ ok: false, remedy: "rustup update" });
    write(stdOf("1.91.0"), "");
    expect(await found()).toBe("1.91.0");
  });

  test("keeps to a pinned toolchain, and says how to give it the target", async () => {
    install("1.90.0", "1.91.0");
    write(stdOf("1.91.0"), "");
    write("rust-toolchain.toml", '[toolchain]\nchannel = "1.90.0"');
    const toolchain = await findToolchain(path(), TRIPLE);
    expect(() => requireTarget(toolchain, TRIPLE)).toThrow("Rust 1.90.0");
    expect((await doctor(path(), [TRIPLE]))[1]).toMatchObject({
      ok: false,
      remedy: `rustup target add ${TRIPLE}`,
    });
  });

  test("doctor names each missing tool with the command that installs it", async () => {
    install();
    const missing = (await doctor(path())).filter(({ ok }) => !ok);
    expect(missing.map(({ tool }) => tool)).toEqual(["Rust", WASM_TRIPLE, "C linker"]);
    expect(missing.map(({ remedy }) => remedy)).toEqual([
      expect.stringContaining("sh.rustup.rs"),
      `rustup target add ${WASM_TRIPLE}`,
      expect.stringMatching(/install|add|-S/),
    ]);
  });

  test("setup adds the target with rustup, and gives up on one that hangs", async () => {
    install("1.90.0");
    write("1.90.0/bin/rustup", "#!/bin/sh\nexec /bin/sleep 600");
    await expect(setup(path(), { triples: [TRIPLE], timeoutMs: 10 })).rejects.toThrow("had not finished");
    const library = path(stdOf("1.90.0"));
    write("1.90.0/bin/rustup", `#!/bin/sh\n[ "$*" = "target add ${TRIPLE}" ] && /bin/mkdir -p "${library}"`);
    expect((await setup(path(), { triples: [TRIPLE] }))[1]).toMatchObject({ tool: TRIPLE, ok: true });
  });
});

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
    expect(existsSync(path("cache/wasm-bindgen"))).toBe(false);
  });

  test("is otherwise built into the cache, once for all who ask, and again if it is damaged", async () => {
    write("bin/wasm-bindgen", '#!/bin/sh\necho "wasm-bindgen 0.2.100"');
    let builds = 0;
    const asked = {
      ...(await request()),
      onStatus: (line: string) => void (builds += +/^Building/.test(line)),
    };
    const [driver, again] = await Promise.all([provideWasmBindgen(asked), provideWasmBindgen(asked)]);
    expect([again, builds]).toEqual([driver, 1]);
    expect(driver.startsWith(path("cache"))).toBe(true);

    writeFileSync(driver, readFileSync(driver).subarray(0, 100));
    expect((await run(await provideWasmBindgen(asked), ["--version"])).stdout).toBe(
      `wasm-bindgen ${VERSION}\n`,
    );
  });

  test("that cannot be built is reported with cargo's cause", async () => {
    const failure = provideWasmBindgen({ ...(await request()), version: "0.2.999" });
    await expect(failure).rejects.toThrow(/cannot build wasm-bindgen 0\.2\.999: failed to select a version/);
  });
});
