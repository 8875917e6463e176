import { ToolError } from "@paxc/diagnostics";
import { isExecutable, isFolder, programName, run } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Toolchain } from "./rust.ts";
import { findExecutables } from "./search.ts";

const INSTALL = "rustup component add rust-analyzer rust-src";

export interface RustAnalyzerTool {
  readonly program: string;
  /** The sources of the standard library, without which it infers almost no type. */
  readonly library: string;
}

/** The toolchain's own rust-analyzer, or else one on PATH. */
export async function findRustAnalyzer({ sysroot, version }: Toolchain): Promise<RustAnalyzerTool> {
  const library = join(sysroot, "lib/rustlib/src/rust/library");
  const candidates = [
    join(sysroot, "bin", programName("rust-analyzer")),
    ...findExecutables("rust-analyzer"),
  ];
  for (const program of candidates.filter(isExecutable)) {
    // rustup's proxy is there even where the component is not.
    const { ok } = await run(program, ["--version"], {
      env: { RUSTUP_AUTO_INSTALL: "0" },
      timeoutMs: 30_000,
    });
    if (!ok) continue;
    if (isFolder(library)) return { program, library };
    throw new ToolError(
      `Rust ${version} lacks the standard library's sources, which rust-analyzer reads`,
      INSTALL,
    );
  }
  throw new ToolError("rust-analyzer is not installed", INSTALL);
}
