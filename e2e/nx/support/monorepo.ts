import { execa } from "execa";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sharedLock } from "../../../conformance/corpus/index.ts";
import { scratchFolder, scratchProject, type Files, type ScratchProject } from "../../support/projects.ts";
import { tarball } from "./package.ts";

export type Env = Readonly<Record<string, string | undefined>>;

export interface Outcome {
  readonly status: number | undefined;
  readonly stdout: string;
  /** Both streams. */
  readonly all: string;
}

/** Whether each task, as `project:target`, ran or where its result came from. */
export type Tasks = Record<string, "ran" | "hit" | "remote hit">;

const STATUS = { "cache-miss": "ran", "local-cache-hit": "hit", "remote-cache-hit": "remote hit" } as const;

/** A repository in which commands run as they would for a user, with Nx caches of its own. */
export class Monorepo {
  readonly #state = scratchFolder();
  env: Env = {};

  constructor(readonly files: ScratchProject) {}

  static at(directory: string): Monorepo {
    const refuse = () => {
      throw new Error(`${directory} is not a scratch folder.`);
    };
    return new Monorepo({
      directory,
      path: (...parts) => join(directory, ...parts),
      read: refuse,
      write: refuse,
    });
  }

  /** It starts from the tests' Cargo.lock, so that the engine in the cache serves it. */
  static async empty(files: Files = {}): Promise<Monorepo> {
    const start = {
      "package.json": '{ "name": "monorepo", "private": true }\n',
      ".gitignore": "node_modules/\n.nx/\n",
      "Cargo.lock": sharedLock(),
    };
    const monorepo = new Monorepo(scratchProject({ ...start, ...files }, { base: null, name: "repo" }));
    await monorepo.ok("git", ["init", "--quiet", "--initial-branch=main"]);
    return monorepo;
  }

  /** An Nx workspace on which `nx add` has run. */
  static async withNx({ version = "24.1.1", source = "" } = {}): Promise<Monorepo> {
    const monorepo = await Monorepo.empty({ "nx.json": '{ "analytics": false }\n' });
    await monorepo.install(`nx@${version}`);
    await monorepo.nx("add", `nx-pax@${source || `file:${await tarball()}`}`);
    return monorepo;
  }

  /** What is committed here, checked out and installed in another folder. */
  async clone(): Promise<Monorepo> {
    const other = new Monorepo(scratchProject({}, { base: null, name: "another checkout" }));
    await other.ok("git", ["clone", "--quiet", this.files.directory, "."]);
    await other.ok("npm", ["ci"]);
    return other;
  }

  async install(...packages: string[]): Promise<void> {
    await this.ok("npm", ["install", "--save-dev", ...packages]);
  }

  environment(extra: Env = {}): Env {
    const inherited = Object.entries(process.env).filter(
      ([name]) =>
        !/^(NX_|TURBO_|npm_(?!config_(registry|cache))|JEST_|PAXC_OPTIONS|FORCE_COLOR|CI$)/.test(name),
    );
    return {
      ...Object.fromEntries(inherited),
      NO_COLOR: "1",
      NX_DAEMON: "false",
      NX_NO_CLOUD: "true",
      NX_CACHE_DIRECTORY: join(this.#state, "cache"),
      NX_WORKSPACE_DATA_DIRECTORY: join(this.#state, "data"),
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
      npm_config_audit: "false",
      npm_config_fund: "false",
      npm_config_prefer_offline: "true",
      ...this.env,
      ...extra,
    };
  }

  bin(name: string): string {
    return this.files.path("node_modules/.bin", name);
  }

  async attempt(file: string, args: readonly string[], env?: Env): Promise<Outcome> {
    const { exitCode, stdout, all } = await execa(file, args, {
      cwd: this.files.directory,
      env: this.environment(env),
      extendEnv: false,
      stdin: "ignore",
      reject: false,
      all: true,
    });
    return { status: exitCode, stdout, all };
  }

  async ok(file: string, args: readonly string[], env?: Env): Promise<Outcome> {
    const outcome = await this.attempt(file, args, env);
    if (outcome.status !== 0) throw new Error(`${file} ${args.join(" ")} failed:\n${outcome.all}`);
    return outcome;
  }

  nx(...args: string[]): Promise<Outcome> {
    return this.ok(this.bin("nx"), args);
  }

  async projects(...filters: string[]): Promise<string[]> {
    return (JSON.parse((await this.nx("show", "projects", "--json", ...filters)).stdout) as string[]).sort();
  }

  /** Runs Nx, and gives its own record of what it did. */
  async tasks(args: readonly string[], env?: Env): Promise<Tasks> {
    const record = join(this.#state, "cache", "run.json");
    rmSync(record, { force: true });
    await this.ok(this.bin("nx"), args, env);
    const { tasks } = JSON.parse(readFileSync(record, "utf8")) as {
      tasks: { projectName: string; target: string; cacheStatus: keyof typeof STATUS }[];
    };
    return Object.fromEntries(
      tasks.map((task) => [`${task.projectName}:${task.target}`, STATUS[task.cacheStatus]]),
    );
  }

  buildAll(env?: Env): Promise<Tasks> {
    return this.tasks(["run-many", "-t", "build-web", "-c", "development", "--parallel=2"], env);
  }
}

/** For a test or hook that may be the first to compile the engine. */
export const SLOW = 20 * 60_000;

export function ran(tasks: Tasks): string[] {
  return Object.keys(tasks)
    .filter((task) => tasks[task] === "ran")
    .sort();
}
