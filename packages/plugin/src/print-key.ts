// Nx runs this as a `runtime` input, each time that it hashes a task.
import { DiskTree } from "@paxc/task-inputs";
import { runtimeKey, type Subject } from "./runtime-keys.ts";

declare const PAXC_FINGERPRINT: string;

const [subject, encodedFolder = ""] = process.argv.slice(2);
// Encoded, since Nx passes the command through a shell.
const folder = Buffer.from(encodedFolder, "hex").toString();
console.log(await runtimeKey(new DiskTree(process.cwd()), subject as Subject, folder, PAXC_FINGERPRINT));
