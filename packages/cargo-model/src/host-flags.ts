/** Settings that people make for every build, but that mean nothing to a wasm compiler and stop its linker. */
const HOST_OPTION =
  /^(target[-_]cpu=native$|link[-_]args?=(-fuse-ld=|-Wl,|--ld-path=)|linker=(.*\/)?(clang|gcc|cc)$)/;

export function withoutHostFlags(flags: readonly string[]): string[] {
  const isSwitch = (flag: string | undefined): boolean => flag === "-C" || flag === "--codegen";
  return flags.filter((flag, at) => {
    if (isSwitch(flag)) return !HOST_OPTION.test(flags[at + 1] ?? "");
    if (isSwitch(flags[at - 1])) return !HOST_OPTION.test(flag);
    return !HOST_OPTION.test(/^(?:-C|--codegen=)(.*)/.exec(flag)?.[1] ?? "");
  });
}
