// The command line, with this machine's triple in place of a Mac's, so that what it builds for macOS can be loaded here.
// Usage: node scripts/run-ts.js THIS-FILE TRIPLE ARGUMENT…
import { APPLE_TRIPLES } from "@paxc/toolchain";

const [triple, ...args] = process.argv.slice(2);
// Hidden from the search for a triple's SDK, so that it is linked as this machine links.
Object.defineProperty(APPLE_TRIPLES, "macosx", { value: { arm64: triple }, enumerable: false });
process.exitCode = await (await import("@paxc/cli")).main(args);
