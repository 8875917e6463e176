/** The 1.x release of cargo that brought each behaviour. */
const SINCE = { configInclude: 94, lockfilePath: 97, inheritedDefaultsOff: 99 } as const;

export interface VersionOptions {
  /** Such as `1.96.0`. */
  readonly cargoVersion?: string | undefined;
}

/** Undefined if the version is not known. */
export function supports(
  { cargoVersion }: VersionOptions,
  behaviour: keyof typeof SINCE,
): boolean | undefined {
  return cargoVersion === undefined ? undefined : Number(cargoVersion.split(".")[1]) >= SINCE[behaviour];
}
