export interface AppSettings {
  /** The folder of its Cargo.toml, from Vite's root. By default, that of the workspace's project of this name. */
  readonly directory?: string;
  /** Cargo features to turn on beside the default ones. */
  readonly features?: readonly string[];
  /** With or without paxc's changes to Pax's crates. By default what Cargo.toml says, or else `tuned`. */
  readonly engine?: "tuned" | "stock";
}

export interface PaxOptions {
  /** By the name that follows `pax:`. An app needs an entry only to have settings. */
  readonly apps?: Readonly<Record<string, AppSettings>>;
  /** Whether `vite build` optimises the apps. By default it does, unless its mode is `development`. */
  readonly release?: boolean;
  /** The folder, from Vite's root, that gets each app's declarations; or `false`. By default `src`, or else the root. */
  readonly types?: string | false;
}
