// Nx runs this as a `runtime` input, each time that it hashes a task.
import { machineKey } from "@paxc/workspace";
import { resolve } from "node:path";

// Encoded, since Nx passes the command through a shell.
const folder = Buffer.from(process.argv[2] ?? "", "hex").toString();
console.log(await machineKey(resolve(folder)));
