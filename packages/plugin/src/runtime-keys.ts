import { buildKey, contentKey, downloadsKey, MACHINE_KEYS, Repository } from "@paxc/task-inputs";
import type { Machine, Purpose, ReadableTree, Step } from "@paxc/task-inputs";

/** What Nx cannot hash by itself. A step or a purpose stands for one project's files; projects share the others. */
export type Subject = Step | Purpose | Machine | "downloads" | "test-downloads" | "embedded";

export async function runtimeKey(
  tree: ReadableTree,
  subject: Subject,
  folder: string,
  compilerId = "",
): Promise<string> {
  if (subject === "web" || subject === "apple" || subject === "host")
    return (await MACHINE_KEYS[subject](tree, folder)).key;
  const repository = new Repository(tree);
  if (subject === "downloads" || subject === "test-downloads") {
    const forTests = subject === "test-downloads";
    const crates = repository.crates.membersAt(folder).filter(({ isPax }) => isPax || forTests);
    return (await downloadsKey(repository, crates, forTests)).key;
  }
  const crate = repository.crates.at(folder);
  if (!crate) return "";
  if (subject === "embedded") return (await buildKey(repository, crate, compilerId)).key;
  return subject === "declarations"
    ? contentKey(tree, repository.inputsOf(crate), subject)
    : contentKey(tree, repository.inputsOf(crate, subject), "build");
}
