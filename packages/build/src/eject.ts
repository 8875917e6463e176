import type { EjectedInterface } from "@paxc/chassis-web";
import { UsageError } from "@paxc/diagnostics";
import type { BuildResult, ProjectOptions } from "./api.ts";
import { inSession } from "./session.ts";

/** Copies the page and Pax's host into the project, for it to change. It replaces no file. */
export async function ejectProject(
  options: ProjectOptions,
): Promise<BuildResult & { ejected?: EjectedInterface }> {
  const { target = "web" } = options;
  if (target !== "web") throw new UsageError(`ejecting the interface for ${target} is not supported yet`);
  return inSession(options, "debug", async ({ project, signal }) => {
    const [{ publishedCrate }, { ejectInterface, hostFolderOf }] = await Promise.all([
      import("./steps/tools.ts"),
      import("@paxc/chassis-web"),
    ]);
    const hostFolder = hostFolderOf(await publishedCrate(project, "pax-compiler", { signal }));
    return { ejected: ejectInterface({ projectFolder: project.directory, hostFolder }) };
  });
}
