import { DOWNLOADED_CRATES, type Sources } from "@paxc/rust";

const canChange = (path: string) => !path.startsWith(`${DOWNLOADED_CRATES}/`);

/** Sources that remember their answers, so that what was made from them can outlive one compilation. */
export class RecordedSources implements Sources {
  #below: Sources;
  readonly #texts = new Map<string, string | undefined | null>();
  readonly #listings = new Map<string, string | undefined>();

  constructor(below: Sources) {
    this.#below = below;
  }

  read(path: string): string | undefined {
    // Null stays if the read throws, and equals no later answer.
    if (canChange(path)) this.#texts.set(path, null);
    const text = this.#below.read(path);
    if (canChange(path)) this.#texts.set(path, text);
    return text;
  }

  list(folder: string): readonly string[] | undefined {
    const names = this.#below.list(folder);
    if (canChange(folder)) this.#listings.set(folder, names?.join("\0"));
    return names;
  }

  /** Goes over to `now` if that answers as before. Asking also puts the files in the new build's fingerprint. */
  moveTo(now: Sources): boolean {
    const isAlike =
      [...this.#texts].every(([path, text]) => now.read(path) === text) &&
      [...this.#listings].every(([folder, names]) => now.list(folder)?.join("\0") === names);
    if (isAlike) this.#below = now;
    return isAlike;
  }
}
