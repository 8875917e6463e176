import { homeFolder } from "@paxc/system";
import type { Toolchain } from "./rust.ts";

const VARIABLE = "DYLD_FALLBACK_LIBRARY_PATH";

/**
 * For whatever may start rust-lld or rust-objcopy. Since Rust 1.98, those of a Mac find libLLVM only through this
 * variable. rustup's proxies set it, but paxc does not go through them.
 */
export function libraryPathOf({
  host,
  sysroot,
}: Pick<Toolchain, "host" | "sysroot">): Record<string, string> {
  if (!host.endsWith("-apple-darwin")) return {};
  // Setting it turns off the loader's own defaults.
  const others = process.env[VARIABLE] || `${homeFolder()}/lib:/usr/local/lib:/usr/lib`;
  return { [VARIABLE]: `${sysroot}/lib:${others}` };
}
