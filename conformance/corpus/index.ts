import { join } from "node:path";
import { writeFiles } from "../../e2e/support/files.ts";
import { exampleNamed } from "./examples.ts";
import { lockProject } from "./lock.ts";
import { standInsFor } from "./stand-ins.ts";

export { type Example, exampleNamed, examples, PAX_VERSION } from "./examples.ts";
export { lockedVersion, lockProject, sharedLock } from "./lock.ts";

/** Writes an example to `folder/<name>`, ready to build, beside those it depends on. Returns its directory. */
export function unpackExample(name: string, folder: string): string {
  const example = exampleNamed(name);
  const directory = join(folder, name);
  for (const sibling of example.siblings) unpackExample(sibling, folder);
  writeFiles(directory, { ...example.sources, ...standInsFor(example) });
  lockProject(directory);
  return directory;
}
