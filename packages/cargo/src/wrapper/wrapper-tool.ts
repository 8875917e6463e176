import { configVariable, stringAt, type CargoConfig } from "@paxc/cargo-model";
import { ToolError } from "@paxc/diagnostics";
import { provideEntry, type EntryRequest } from "@paxc/store";
import { keyOf, linkOrCopy, programName, run, writeFile } from "@paxc/system";
import { installLinker, libraryPathOf, type Toolchain } from "@paxc/toolchain";
import { join } from "@paxc/system/path";
import { shippedCrates, supportSources } from "../support-crates.ts";

const NAME = "paxc-rustc";
const FILE = programName(NAME);
/** The same program, under the name by which rustc knows it for a linker of lld's kind. It also links for the web. */
const LINKER_FILE = programName("rust-lld");

/** `crates/paxc-rustc`, compiled for this machine. */
export interface WrapperTool {
  readonly id: string;
  readonly path: string;
  /** Links for Apple's systems without their SDK. */
  readonly appleLinker: string;
}

/** The first level of optimisation makes its hashing thirty times as fast. More would only lengthen a first build. */
const FLAGS = ["--edition=2021", "--cap-lints=allow", "-Copt-level=1", "-Cpanic=abort", "-Cstrip=symbols"];

export async function provideWrapper(
  toolchain: Toolchain,
  { settings }: Pick<CargoConfig, "settings">,
  options: Pick<EntryRequest, "signal" | "onWait" | "onStatus" | "onWarning" | "directory">,
): Promise<WrapperTool> {
  const sources = supportSources(shippedCrates(), NAME);
  const id = keyOf(sources, FLAGS, toolchain.id);
  const description = `${NAME}, for Rust ${toolchain.version}`;
  const request = { ...options, kind: "tools", name: `${NAME}-${id}`, description, travels: true } as const;
  const { folder } = await provideEntry(request, async (staged, scratch) => {
    options.onStatus?.(`Building ${NAME}, once for this machine`);
    for (const [path, text] of Object.entries(sources)) writeFile(join(scratch, path), text);
    const { host, rustc } = toolchain;
    const linker =
      process.env[configVariable("target", host, "linker")] ?? stringAt(settings, "target", host, "linker");
    const args = [
      ...FLAGS,
      ...(linker ? [`-Clinker=${linker}`] : []),
      "src/main.rs",
      "-o",
      join(scratch, FILE),
    ];
    const env = libraryPathOf(toolchain);
    const { ok, stderr } = await run(rustc, args, { cwd: scratch, env, signal: options.signal });
    if (!ok)
      throw new ToolError(
        `rustc cannot build a program for this machine:\n${stderr.trim()}`,
        installLinker(),
      );
    for (const name of [FILE, LINKER_FILE]) linkOrCopy(join(scratch, FILE), join(staged, name));
    return null;
  });
  return { id, path: join(folder, FILE), appleLinker: join(folder, LINKER_FILE) };
}
