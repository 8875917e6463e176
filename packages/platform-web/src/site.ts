import type { Cartridge, Profile } from "@paxc/cartridge";
import type { PaxManifest } from "@paxc/pax";
import type { PlanInputs, PlannedFile } from "@paxc/platform-shared";
import type { Diagnostic } from "@paxc/diagnostics";

/** A file on disk whose digest is already known, so that it need not be read. */
export interface HashedFile {
  /** Absolute. */
  readonly path: string;
  /** Any digest of its content. */
  readonly hash: string;
}

/** What `wasm-bindgen --target web` wrote. */
export interface BoundModule {
  /** pax-cartridge.js */
  readonly glue: HashedFile;
  /** pax-cartridge_bg.wasm */
  readonly wasm: HashedFile;
  /** By the path that the glue imports, such as `snippets/app-1a2b/inline0.js`. */
  readonly snippets: Readonly<Record<string, HashedFile>>;
}

export interface WasmBundle extends BoundModule {
  /** pax-cartridge.d.ts */
  readonly types: HashedFile;
  /** A module that draws only with Canvas 2D. If there is one, the other draws only with WebGPU. */
  readonly canvas?: BoundModule;
  /** The modules that hold the code, in a split build. `wasm` is then only the boundary with JavaScript. */
  readonly split?: { readonly engine: HashedFile; readonly app: HashedFile };
}

/** Folders are absolute. */
export interface SiteRequest {
  /** Holds Cargo.toml, `public/` and `interfaces/`. With a separate UI package, this is the host package. */
  readonly projectFolder: string;
  /** That package's name, which is the default title. */
  readonly packageName: string;
  /** That package's `[package.metadata.pax]`, unchecked; undefined if it has none. */
  readonly metadata: unknown;
  /** Pax's web host: see `hostFolderOf`. */
  readonly hostFolder: string;
  readonly bundle: WasmBundle;
  /** The site's own page mounts the first entry. */
  readonly cartridge: Pick<Cartridge, "programs" | "entries">;
  /** That entry's manifest. Its routes become the site's pages. */
  readonly manifest: PaxManifest;
  /** The `assets` folders of the UI package and its libraries. They need not exist. */
  readonly assetFolders: readonly string[];
  readonly profile: Profile;
  /** `--base-path`, only if it was given: `site_url` supplies the default. */
  readonly basePath?: string | undefined;
  /** Plans the files that another app's page mounts, and no page. */
  readonly embedded?: boolean | undefined;
  /** Minifies the host and the app's JavaScript. */
  readonly minify?: boolean;
  /** Leaves the host's screenshot library to be fetched when it is first used. */
  readonly splitsHost?: boolean;
  readonly precompress?: boolean | undefined;
  /** Keeps resized icons and minified scripts between builds. Deleting it is safe. */
  readonly cacheFolder?: string | undefined;
}

export interface SitePlan {
  /** Sorted by path. */
  readonly files: readonly PlannedFile[];
  readonly inputs: PlanInputs;
  /** Where the site expects to be served, with both slashes: `/`, `/shop/`, or `./` for any folder. */
  readonly basePath: string;
  /** Warnings. Errors are thrown, as a `ProjectError`. */
  readonly diagnostics: readonly Diagnostic[];
}
