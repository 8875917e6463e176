// A Debian root that has Node and git alone, in place of a CI job's image. It takes Linux, and the user root.
import { cachePath } from "@paxc/system";
import { execa } from "execa";
import { cpSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { devCache } from "../support/dev-cache.ts";
import { scratchFolder } from "../support/projects.ts";

export type Env = Readonly<Record<string, string>>;

export const canMakeRoots = process.platform === "linux" && process.getuid?.() === 0;

/** A prefix for npm, whose programs come first. */
export const OWN_TOOLS = "/opt/tools";
export const USUAL_PATH = `${OWN_TOOLS}/bin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin`;

const CERTIFICATES = "/etc/ssl/certs/ca-certificates.crt";
const TRUSTED = "/opt/trusted.crt";

/** The root downloads from wherever this machine does, and trusts what it trusts. */
const SOURCES: Env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) =>
      /^(\w+_proxy|RUSTUP_(DIST|UPDATE)\w+|COREPACK_NPM_REGISTRY)$/i.test(name),
    ),
  ),
  ...Object.fromEntries(
    ["SSL_CERT_FILE", "CURL_CA_BUNDLE", "NODE_EXTRA_CA_CERTS", "CARGO_HTTP_CAINFO"].map((name) => [
      name,
      TRUSTED,
    ]),
  ),
};

async function image(): Promise<string> {
  const folder = join(devCache("debian"), "bookworm");
  if (existsSync(folder)) return folder;
  const staged = `${folder}.new`;
  rmSync(staged, { recursive: true, force: true });
  await execa("debootstrap", ["--variant=minbase", "--include=git", "bookworm", staged]);
  renameSync(staged, folder);
  return folder;
}

export class CleanRoot {
  readonly folder = join(scratchFolder(), "root");

  static async create(): Promise<CleanRoot> {
    const root = new CleanRoot();
    await execa("cp", ["-a", await image(), root.folder]);
    for (const file of ["/etc/hosts", "/etc/resolv.conf"]) root.copyIn(file, file);
    root.copyIn(CERTIFICATES, TRUSTED);
    root.copyIn(process.execPath, "/usr/local/bin/node");
    const modules = join(dirname(realpathSync(process.execPath)), "../lib/node_modules");
    for (const name of ["npm", "corepack"])
      cpSync(join(modules, name), root.path("/usr/local/lib/node_modules", name), {
        recursive: true,
        verbatimSymlinks: true,
      });
    for (const [name, script] of Object.entries({
      npm: "npm/bin/npm-cli.js",
      npx: "npm/bin/npx-cli.js",
      corepack: "corepack/dist/corepack.js",
    }))
      symlinkSync(`../lib/node_modules/${script}`, root.path("/usr/local/bin", name));
    return root;
  }

  path(...segments: string[]): string {
    return join(this.folder, ...segments);
  }

  copyIn(file: string, to: string): void {
    mkdirSync(dirname(this.path(to)), { recursive: true });
    cpSync(realpathSync(file), this.path(to));
  }

  /** This machine's compiled engines stand in for the cache that the CI service would restore. */
  async restoreStore(cache: string): Promise<void> {
    mkdirSync(this.path(cache), { recursive: true });
    await execa("cp", ["-a", "--reflink=auto", cachePath("store"), this.path(cache)], { reject: false });
  }

  /** Runs a script as both services do: in bash, which stops at the first failure. */
  async attempt(
    script: string,
    cwd: string,
    env: Env = {},
  ): Promise<{ status: number | undefined; all: string }> {
    const usual = {
      HOME: "/root",
      PATH: USUAL_PATH,
      NO_COLOR: "1",
      NX_NO_CLOUD: "true",
      NX_DAEMON: "false",
      YARN_ENABLE_TELEMETRY: "0",
      DO_NOT_TRACK: "1",
    };
    const variables = Object.entries({ ...usual, ...SOURCES, ...env }).map(
      ([name, value]) => `${name}=${value}`,
    );
    // The mounts, and every process, end with the namespace.
    const enter = 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"';
    const command = ["env", "-i", "-C", cwd, ...variables, "bash", "-e", "-o", "pipefail", "-c", script];
    const args = ["--mount", "--pid", "--fork", "--kill-child", "sh", "-c", enter, this.folder, ...command];
    const { exitCode, all } = await execa("unshare", args, { all: true, reject: false, stdin: "ignore" });
    return { status: exitCode, all };
  }

  async ok(script: string, cwd: string, env?: Env): Promise<string> {
    const { status, all } = await this.attempt(script, cwd, env);
    if (status !== 0) throw new Error(`${script}\ngave ${status}:\n${all}`);
    return all;
  }
}
