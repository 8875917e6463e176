export interface LockedPackage {
  readonly name: string;
  readonly version: string;
  readonly source: string | undefined;
  readonly checksum: string | undefined;
}

/** Cargo writes lock files in one fixed layout, so this needs no TOML parser. */
export function lockedPackages(lock: string): LockedPackage[] {
  return lock
    .split(/^\[\[package\]\]/m)
    .slice(1)
    .map((entry) => {
      const field = (key: string): string | undefined => new RegExp(`^${key} = "(.*)"`, "m").exec(entry)?.[1];
      const [name = "", version = "", source, checksum] = ["name", "version", "source", "checksum"].map(
        field,
      );
      return { name, version, source, checksum };
    });
}

export function lockedVersions(lock: string, name: string): string[] {
  return lockedPackages(lock)
    .filter((locked) => locked.name === name)
    .map(({ version }) => version);
}
