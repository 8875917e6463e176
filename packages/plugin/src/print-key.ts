// Nx runs this as a `runtime` input, each time that it hashes a task.
import { appleMachineKey, contentKey, DiskTree, machineKey, Repository } from "@paxc/task-inputs";
import { resolve } from "node:path";

const [subject, encodedFolder = ""] = process.argv.slice(2);
// Encoded, since Nx passes the command through a shell.
const folder = Buffer.from(encodedFolder, "hex").toString();

if (subject === "declarations" || subject === "build" || subject === "test") {
  const tree = new DiskTree(process.cwd());
  const workspace = new Repository(tree);
  const crate = workspace.crates.at(folder);
  const inputs = crate && workspace.inputsOf(crate, { forTests: subject === "test" });
  if (inputs) console.log(contentKey(tree, inputs, subject === "test" ? "build" : subject));
} else {
  console.log(await (subject === "apple" ? appleMachineKey : machineKey)(resolve(folder)));
}
