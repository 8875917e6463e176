import { cachePath, keyOf, remove, statIfPresent, temporarySibling, writeChunks } from "@paxc/system";
import { STATUS_CODES, type IncomingMessage } from "node:http";
import { readIndex, type EntryIndex } from "../entry-index.ts";
import { MINUTE } from "../folders.ts";
import { formatSize } from "../prune/limit.ts";
import type { EntryRequest } from "../request.ts";
import { pack, unpack } from "./archive.ts";
import { artifactName } from "./artifact-name.ts";
import { exchange } from "./http.ts";
import type { Remote } from "./settings.ts";
import { SIGNATURE_HEADER, signatureOf } from "./signature.ts";
import { isUploadDue, recordUpload } from "./upload-record.ts";

/** The server gave an answer, but not the one that was hoped for. */
class StatusError extends Error {
  readonly status: number;

  constructor({ statusCode = 0 }: IncomingMessage) {
    const advice = {
      401: "; check the token",
      403: "; check what the token allows",
      413: "; raise the server's size limit",
    }[statusCode];
    super(`it answered ${statusCode} ${STATUS_CODES[statusCode] ?? ""}`.trim() + (advice ?? ""));
    this.status = statusCode;
  }
}

/** A build needs several entries. After one failure it leaves the server alone, to wait and warn only once. */
const PAUSE = 10 * MINUTE;
const failures = new Map<string, number>();

/** Artifacts that this process found unusable. It sends its own in their place, for servers that allow that. */
const rejected = new Set<string>();

function isPaused(remote: Remote, direction: "download" | "upload"): boolean {
  return Date.now() - (failures.get(keyOf(remote, direction)) ?? 0) < PAUSE;
}

function pause(remote: Remote, ...directions: readonly ("download" | "upload")[]): void {
  for (const direction of directions) failures.set(keyOf(remote, direction), Date.now());
}

/** Fills the empty folder `staged` with the verified entry. Undefined if the remote cache does not give it. */
export async function download(
  remote: Remote,
  request: EntryRequest,
  staged: string,
): Promise<EntryIndex | undefined> {
  if (isPaused(remote, "download")) return undefined;
  const { kind, name, description, signal } = request;
  const artifact = artifactName(kind, name);
  const archive = `${staged}.tar.br`;
  let hasArrived = false;
  try {
    if (remote.fault) throw new Error(remote.fault);
    remove(archive);
    const headers = await exchange(remote, artifact, { signal }, async (response) => {
      if (!isPresent(response)) return undefined;
      request.onStatus?.(`downloading ${description} from the remote cache`);
      await writeChunks(archive, response);
      return response.headers;
    });
    if (!headers) return undefined;
    hasArrived = true;
    if (remote.signing && headers[SIGNATURE_HEADER] !== signatureOf(remote.signing, artifact, archive)) {
      throw new Error("its signature is missing or wrong");
    }
    return await unpack(archive, request, staged);
  } catch (error) {
    signal?.throwIfAborted();
    // One bad archive says nothing about the others.
    if (hasArrived) rejected.add(keyOf(remote, artifact));
    else pause(remote, "download", "upload");
    const what = hasArrived ? `rejected the archive of ${description}` : `could not get ${description}`;
    warn(request, `${what} from the remote cache${hostOf(remote)}, and will build it here`, error);
    return undefined;
  } finally {
    remove(archive);
  }
}

/** Sends the entry in `folder`, unless the remote cache has it. A failure is only a warning. */
export async function upload(remote: Remote, request: EntryRequest, folder: string): Promise<void> {
  const { kind, name, description, signal } = request;
  const index = readIndex(folder);
  if (!index || !isUploadDue(folder, remote)) return;
  // With no record of the attempt, every build would repeat it.
  if (!recordUpload(folder, remote, "attempted") || isPaused(remote, "upload")) return;
  const artifact = artifactName(kind, name);
  const isRepair = rejected.delete(keyOf(remote, artifact));
  const file = temporarySibling(cachePath("store", "pending", "upload"));
  try {
    if (remote.fault) throw new Error(remote.fault);
    // Nx's protocol has no HEAD request, so this is a GET whose body is not read.
    if (isRepair || !remote.reads || !(await exchange(remote, artifact, { signal }, isPresent))) {
      await pack(folder, index, file, signal);
      request.onStatus?.(
        `uploading ${description} to the remote cache (${formatSize(statIfPresent(file)!.size)})`,
      );
      const headers = remote.signing
        ? { [SIGNATURE_HEADER]: signatureOf(remote.signing, artifact, file) }
        : {};
      await exchange(remote, artifact, { signal, upload: { file, headers } }, (response) => {
        // 409 says that another machine was quicker.
        if (response.statusCode! >= 300 && response.statusCode !== 409) throw new StatusError(response);
      });
    }
    recordUpload(folder, remote, "stored");
  } catch (error) {
    signal?.throwIfAborted();
    const status = error instanceof StatusError ? error.status : undefined;
    if (status === 403 || status === 413) recordUpload(folder, remote, "refused");
    // A smaller entry may still fit.
    if (status !== 413) pause(remote, "upload");
    if (!isRepair) warn(request, `could not send ${description} to the remote cache${hostOf(remote)}`, error);
  } finally {
    remove(file);
  }
}

function isPresent(response: IncomingMessage): boolean {
  if (response.statusCode !== 200 && response.statusCode !== 404) throw new StatusError(response);
  return response.statusCode === 200;
}

/** The rest of the address may hold a password. */
function hostOf({ base }: Remote): string {
  return URL.canParse(base) && new URL(base).host ? ` at ${new URL(base).host}` : "";
}

/** Repeats neither a request's headers nor a response's body, so it cannot show the token. */
function warn({ onWarning, onStatus }: EntryRequest, what: string, error: unknown): void {
  const { message, code } = error as NodeJS.ErrnoException;
  const isAddress = code === "ERR_INVALID_URL" || code === "ERR_INVALID_PROTOCOL";
  const cause = isAddress ? "its address must start with http:// or https://" : message || String(code);
  (onWarning ?? onStatus)?.(`${what}: ${cause}`);
}
