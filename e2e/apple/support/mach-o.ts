import { expect } from "@jest/globals";
import { isExecutable } from "@paxc/system";
import { findExecutables, findToolchain } from "@paxc/toolchain";
import { execa } from "execa";
import { join } from "node:path";
import { repository } from "../../support/paxc.ts";

export interface MachO {
  readonly type: string;
  readonly platform: string;
  readonly minimum: string;
  readonly installName: string | undefined;
  readonly searchPaths: readonly string[];
  readonly libraries: readonly string[];
  readonly exports: readonly string[];
  /** Each undefined symbol, with the short name of the library that is to supply it. */
  readonly imports: Readonly<Record<string, string | undefined>>;
}

async function llvm(tool: string, ...args: string[]): Promise<string> {
  const { sysroot, host } = await findToolchain(repository, "aarch64-apple-darwin");
  const path = [join(sysroot, "lib/rustlib", host, "bin", tool), ...findExecutables(tool)].find(isExecutable);
  if (!path) throw new Error(`There is no ${tool}. \`npm test\` installs it.`);
  return (await execa(path, args, { maxBuffer: 500_000_000 })).stdout;
}

export async function architecturesOf(file: string): Promise<string[]> {
  const headers = await llvm("llvm-objdump", "--macho", "--private-header", "--arch=all", file);
  return [...headers.matchAll(/^MH_MAGIC_64 +(\w+)/gm)].map(([, name]) => name!.toLowerCase()).sort();
}

export async function readMachO(file: string, architecture: string): Promise<MachO> {
  const commands = await llvm("llvm-objdump", "--macho", "--private-headers", `--arch=${architecture}`, file);
  const symbols = await llvm("llvm-nm", "-m", "--extern-only", `--arch=${architecture}`, file);
  const fields = (command: string, field: string) =>
    [...commands.matchAll(new RegExp(String.raw`cmd ${command}\n(?:.*\n)*? *${field} (\S+)`, "g"))].map(
      ([, it]) => it!,
    );
  const imports = [...symbols.matchAll(/\(undefined\) .*?external (\S+)(?: \(from (.+)\))?/g)];
  return {
    type: /^MH_MAGIC_64 +\w+ +\w+ +\w+ +(\w+)/m.exec(commands)![1]!,
    platform: fields("LC_BUILD_VERSION", "platform")[0]!,
    minimum: fields("LC_BUILD_VERSION", "minos")[0]!,
    installName: fields("LC_ID_DYLIB", "name")[0],
    searchPaths: fields("LC_RPATH", "path"),
    libraries: fields("LC_LOAD_DYLIB", "name"),
    exports: [...symbols.matchAll(/\(__TEXT,__text\) .*?external _(\S+)/g)].map(([, name]) => name!),
    imports: Object.fromEntries(imports.map(([, name, library]) => [name, library])),
  };
}

/** Each of its imports is bound to one library, which it loads and which every Mac or iPhone has. */
export function expectSystemImportsOnly({ libraries, imports }: MachO): void {
  expect(libraries.filter((path) => !/^\/(usr\/lib|System\/Library\/Frameworks)\//.test(path))).toEqual([]);
  const loaded = libraries.map((path) => /([^/.]+)[^/]*$/.exec(path)![1]);
  expect(Object.entries(imports).filter(([, library]) => !loaded.includes(library))).toEqual([]);
  expect(imports["_malloc"]).toBe("libSystem");
}
