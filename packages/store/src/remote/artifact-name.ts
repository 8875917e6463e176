import { digestOf, digestOfFile } from "@paxc/system";
import { release } from "node:os";
import { ENTRY_FORMAT, type EntryKind } from "../entry-index.ts";

let system: string | undefined;

/** Entries hold programs and macro libraries, which may not load on another system than the one that linked them. */
export function hostSystem(): string {
  return (system ??= `${process.platform} ${process.arch} ${systemLibrary()}`);
}

function systemLibrary(): string {
  if (process.platform !== "linux") return release().split(".")[0]!;
  // Otherwise the report looks up the name of every open socket's peer.
  const report = Object.assign(process.report, { excludeNetwork: true });
  const { glibcVersionRuntime } = (report.getReport() as { header: { glibcVersionRuntime?: string } }).header;
  return glibcVersionRuntime ? `glibc ${glibcVersionRuntime}` : `musl ${digestOfFile("/etc/os-release")}`;
}

/** What a remote cache calls an entry. Servers expect a hash, and some refuse any other name. */
export function artifactName(kind: EntryKind, name: string, host = hostSystem()): string {
  return digestOf(JSON.stringify(["paxc", ENTRY_FORMAT, kind, name, host]));
}
