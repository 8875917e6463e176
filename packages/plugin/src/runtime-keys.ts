import {
  appleMachineKey,
  contentKey,
  downloadsKey,
  machineKey,
  Repository,
  type ReadableTree,
  type Step,
} from "@paxc/task-inputs";

/** What Nx cannot hash by itself. The first three are of one project's files; projects share the others. */
export type Subject = Step | "test" | "machine" | "apple" | "downloads" | "test-downloads";

export async function runtimeKey(tree: ReadableTree, subject: Subject, folder: string): Promise<string> {
  if (subject === "machine") return (await machineKey(tree, folder)).key;
  if (subject === "apple") return (await appleMachineKey(tree, folder)).key;
  const repository = new Repository(tree);
  if (subject === "downloads" || subject === "test-downloads") {
    const crates = repository.crates.membersAt(folder).filter(({ isPax }) => isPax);
    return (await downloadsKey(repository, crates, subject === "test-downloads")).key;
  }
  const crate = repository.crates.at(folder);
  if (!crate) return "";
  const inputs = repository.inputsOf(crate, { forTests: subject === "test" });
  return contentKey(tree, inputs, subject === "test" ? "build" : subject);
}
