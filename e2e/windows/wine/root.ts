// A Debian root that holds Wine, since older releases of Wine cannot run rustc. It takes Linux, and the user root.
import { join } from "node:path";
import { devCache } from "../../support/dev-cache.ts";

export const ROOT = join(devCache("wine"), "root");

/** A path inside the root, as this machine names it. */
export const inRoot = (...segments: string[]): string => join(ROOT, ...segments);

export const PREFIX = "/prefix";
/** The drive D:. Projects lie there and the cache on C:, as on many machines. */
export const PROJECTS = "/projects";
export const TRUSTED = "/etc/ssl/certs/ca-certificates.crt";

const RUST = String.raw`Z:\tools\rust\Library\bin`;
const NODE = String.raw`Z:\tools\node`;

const VARIABLES = {
  // The root downloads from wherever this machine does.
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^\w+_proxy$/i.test(name))),
  HOME: "/root",
  XDG_RUNTIME_DIR: "/tmp",
  PATH: "/usr/sbin:/usr/bin",
  LANG: "C.UTF-8",
  DEBIAN_FRONTEND: "noninteractive",
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Or Wine would offer to download its .NET and its browser. The last is long_commands.rs.
  WINEDLLOVERRIDES: "mscoree,mshtml=;bcryptprimitives=n,b",
  WINEPATH: `${RUST};${NODE}`,
  // Microsoft's linker and libraries cannot be had, so Rust's lld links against MinGW's.
  CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_LINKER: "rust-lld",
  LIB: String.raw`Z:\tools\lib`,
  LINK: String.raw`Z:\tools\startup.obj`,
};

/** The command line that runs `command` in the root. The mounts end with the last process that uses them. */
export function entering(
  command: readonly string[],
  cwd = "/",
  env: Readonly<Record<string, string>> = {},
): [string, string[]] {
  const enter = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"';
  const variables = Object.entries({ ...VARIABLES, ...env }).map(([name, value]) => `${name}=${value}`);
  return ["unshare", ["--mount", "sh", "-c", enter, ROOT, "env", "-i", "-C", cwd, ...variables, ...command]];
}
