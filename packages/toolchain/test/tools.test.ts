import { describe, expect, test } from "@jest/globals";
import { readFileSync } from "node:fs";
import { delimiter } from "node:path";
import { doctor, findToolchain, requireTarget, setup, WASM_TRIPLE } from "../src/index.ts";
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
