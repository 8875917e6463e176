import { createInterface } from "node:readline/promises";
import { announce, asShell, mustRun, programs, SetupError } from "./commands.js";

const INSTALLERS = {
  "apt-get": (packages) => [
    ["apt-get", "update"],
    ["apt-get", "install", "-y", "--no-install-recommends", ...packages],
  ],
  dnf: (packages) => [["dnf", "install", "-y", ...packages]],
  pacman: (packages) => [["pacman", "-S", "--needed", "--noconfirm", ...packages]],
  zypper: (packages) => [["zypper", "--non-interactive", "install", ...packages]],
  apk: (packages) => [["apk", "add", ...packages]],
};

export function packageManager() {
  return Object.keys(INSTALLERS).find((name) => programs(name).length > 0);
}

/** `packages` gives the names for each package manager, and `afterwards` any commands that need root too. */
export async function installFromSystem(what, packages, afterwards = []) {
  const manager = packageManager();
  if (!packages[manager]) throw new SetupError(`install ${what}, then run this again`);
  await runAsRoot(what, [...INSTALLERS[manager](packages[manager]), ...afterwards]);
}

/** Changes the system only if this already runs as root, or if the user agrees on a terminal. */
export async function runAsRoot(what, commands) {
  const isRoot = process.getuid() === 0;
  const elevated = isRoot ? commands : commands.map((command) => ["sudo", ...command]);
  const script = elevated.map(asShell).join(" && ");
  if (!isRoot && !(await agrees(`setup: to install ${what}, run\n  ${script}\nRun it now? [y/N] `))) {
    throw new SetupError(`install ${what} with this command, then run set-up again:\n  ${script}`);
  }
  announce(`installing ${what}: ${script}`);
  for (const command of elevated)
    mustRun(command, { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

async function agrees(question) {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^y(es)?$/i.test((await terminal.question(question)).trim());
  } finally {
    terminal.close();
  }
}
