import { diagnose, ProjectError, startOf } from "@paxc/diagnostics";
import { listFilesUnder, listNames, readBytes, readIfPresent, readText } from "@paxc/system";
import { join } from "@paxc/system/path";
import type { Project } from "../project.ts";

/** Parts of libSystem that compilers and Apple's bindings call, and the `libc` crate does not declare. */
const RUNTIME =
  /^_*(dispatch_|Block_|NSConcrete|Unwind_|tlv_|dyld_|os_|stack_chk|chkstk|mem(set|cpy|move|cmp|chr)|bzero|CC)/;
const MATHEMATICS =
  /^_*(a?(sin|cos|tan)h?|atan2|sincos|exp(2|10|m1)?|log(2|10|1p)?|pow|cbrt|hypot|fm(od|a|in|ax)|fdim|ldexp|frexp|modf|erfc?|[lt]gamma|round|floor|ceil|trunc|rint|nearbyint|nextafter|remainder|sqrt)f?(_stret|_r)?$/;

/** The `libc` crate's files that hold for Apple's systems. */
const LIBC_SOURCES = /^(unix\/(bsd\/)?mod|(unix\/bsd|new)\/apple\/.*|new\/common\/.*)\.rs$/;

/**
 * The stub linker gives libSystem every symbol that no other library claims. One that is not known to be there
 * would fail only when a Mac loads the app, so it fails the build.
 */
export function checkSystemSymbols(project: Project, list: string): void {
  let unknown = (readIfPresent(list)?.toString().split("\n") ?? []).filter(
    (symbol) => symbol !== "" && !RUNTIME.test(symbol) && !MATHEMATICS.test(symbol),
  );
  if (unknown.length === 0) return;
  const library = standardLibrary(project);
  unknown = unknown.filter((symbol) => !library.includes(`\0${symbol}\0`));
  if (unknown.length === 0) return;
  const declared = libcNames(project);
  const hint = "find the crate that declares it; if one of Apple's libraries has it, build on a Mac";
  const diagnostics = unknown
    .map((symbol) => symbol.slice(1).replace(/\$.*/, ""))
    .filter((name) => !declared.has(name))
    .map((name) => `the app uses \`${name}\`, which no library that paxc has a stub for defines`)
    .map((message) => diagnose("undefined-symbol", startOf("Cargo.toml"), message, { hint }));
  if (diagnostics.length > 0) throw new ProjectError(diagnostics);
}

/** It calls nothing but libSystem. */
function standardLibrary({ toolchain, triple }: Project): Buffer {
  const folder = join(toolchain.sysroot, "lib/rustlib", triple, "lib");
  return readBytes(
    join(
      folder,
      listNames(folder).find((name) => /^libstd-.*\.rlib$/.test(name))!,
    ),
  );
}

function libcNames({ graph, sources }: Project): Set<string> {
  const texts = Object.values(graph.crates)
    .filter(({ packageName }) => packageName === "libc")
    .map(({ directory }) => join(sources.realPath(directory), "src"))
    .flatMap((folder) =>
      listFilesUnder(folder)
        .filter((path) => LIBC_SOURCES.test(path))
        .map((path) => readText(join(folder, path))),
    );
  const declarations = texts.join("\n").matchAll(/\b(?:fn |static (?:mut )?|link_name = ")(\w+)/g);
  return new Set([...declarations].map(([, name]) => name!));
}
