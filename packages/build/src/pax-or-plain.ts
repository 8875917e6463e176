import { diskSources } from "@paxc/cargo";
import { isPaxPackage, isProcMacro, Packages } from "@paxc/cargo-model";
import { realPathOf } from "@paxc/system";
import type { ProjectOptions } from "./api.ts";
import { checkProject, type CheckResult } from "./check-project.ts";
import { inSession } from "./session.ts";

/** Checks the templates of an app or a library of components. It gives nothing for a crate that is neither. */
export async function checkUnlessPlain(options: ProjectOptions): Promise<CheckResult | undefined> {
  const directory = realPathOf(options.directory);
  const local = new Packages(diskSources(directory)).at(directory);
  // The check says what is wrong with a folder that holds no package.
  if (!local || (isPaxPackage(local) && !isProcMacro(local.manifest))) return checkProject(options);
  if (local.entry === undefined) return undefined;

  // An app may have Pax through another crate. So may a server that only shares types with one.
  const { hasEngine } = await inSession(
    options,
    "debug",
    async ({ project }) => ({ hasEngine: project.hasEngine }),
    {
      forTests: true,
    },
  );
  const checked = hasEngine ? await checkProject(options) : undefined;
  const isPlain = checked?.success
    ? !checked.isApp
    : checked?.diagnostics.some(({ code }) => code === "not-a-pax-project");
  return isPlain ? undefined : checked;
}
