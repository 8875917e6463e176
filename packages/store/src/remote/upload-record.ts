import { keyOf, readRecord, writeRecord } from "@paxc/system";
import { join } from "@paxc/system/path";
import { RECORDS_FOLDER } from "../entry-index.ts";
import { DAY, HOUR, ifPermitted } from "../folders.ts";
import type { Remote } from "./settings.ts";

/** `attempted` stands until another outcome is known, so that other processes do not send the entry too. */
export type UploadOutcome = "stored" | "attempted" | "refused";

const RETRY_AFTER = { attempted: HOUR, refused: 7 * DAY };

interface UploadRecord {
  readonly outcome: UploadOutcome;
  readonly time: number;
  /** A digest of the token, since another token may be allowed what this one was not. */
  readonly sender: string;
}

function recordOf(folder: string, { base, query, signing }: Remote): string {
  return join(folder, RECORDS_FOLDER, `upload-${keyOf(base, query, signing !== undefined)}`);
}

/** Whether the entry in `folder` has yet to be sent to `remote`. */
export function isUploadDue(folder: string, remote: Remote): boolean {
  if (!remote.writes) return false;
  const last = readRecord<UploadRecord>(recordOf(folder, remote));
  if (!last) return true;
  if (last.outcome === "stored") return false;
  return last.sender !== keyOf(remote.token) || Date.now() - last.time > RETRY_AFTER[last.outcome];
}

/** False if the record cannot be written. */
export function recordUpload(folder: string, remote: Remote, outcome: UploadOutcome): boolean {
  const record: UploadRecord = { outcome, time: Date.now(), sender: keyOf(remote.token) };
  const isWritten = ifPermitted(() => {
    writeRecord(recordOf(folder, remote), record);
    return true;
  });
  return isWritten ?? false;
}
