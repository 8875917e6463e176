import { registryCrate } from "@paxc/cargo";
import { lockedVersions } from "@paxc/cargo-model";
import { ENGINE_PACKAGE, EXPECTED_ENGINE, isSupported } from "@paxc/pax";
import { ancestorsOf, isFile, readText } from "@paxc/system";
import { join, resolve } from "@paxc/system/path";
import { readDocs, type Docs } from "./docs.ts";

/** Pax's manual and examples, for the version that is locked at or above `directory`. It need hold no project. */
export async function loadDocs(directory: string, signal?: AbortSignal): Promise<Docs> {
  return readDocs(await registryCrate("pax-docs", paxVersionIn(directory), directory, signal));
}

function paxVersionIn(directory: string): string {
  const lock = ancestorsOf(resolve(directory))
    .map((folder) => join(folder, "Cargo.lock"))
    .find(isFile);
  const locked = lock === undefined ? [] : lockedVersions(readText(lock), ENGINE_PACKAGE);
  return locked.find(isSupported) ?? EXPECTED_ENGINE;
}
