import { remove } from "@paxc/system";
import { copyFileSync, mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { CargoOptions } from "./build-types.ts";
import { withCargo } from "./cargo-run.ts";
import type { Project } from "./project.ts";

export interface CompileTestsOptions extends CargoOptions {
  /** Is emptied, and receives the executables: another project may overwrite those in the shared target folder. */
  readonly folder: string;
  readonly color: boolean;
}

/** Compiles the tests of a project that was resolved `forTests`, and gives their executables. */
export function compileTests(project: Project, options: CompileTestsOptions): Promise<string[]> {
  const job = { workspace: project.plan().workspace, command: ["test", "--no-run", "--tests"] };
  return withCargo(project, job, options, (_, { artifacts, check }) => {
    check();
    remove(options.folder);
    mkdirSync(options.folder, { recursive: true });
    return artifacts
      .flatMap(({ executable }) => executable ?? [])
      .sort()
      .map((path) => {
        copyFileSync(path, join(options.folder, basename(path)));
        return join(options.folder, basename(path));
      });
  });
}
