import type { Bindings, Cartridge, CartridgeEntry, LibraryBindings } from "@paxc/cartridge";
import {
  packManifests,
  unpackManifests,
  type ListedManifest,
  type NamedManifest,
} from "./manifest-folder.ts";
import type { StageFile, StageFolder } from "./stage-folder.ts";

/** A cartridge, and the manifests that its programs encode. */
export interface Compilation {
  readonly cartridge: Cartridge;
  readonly manifests: readonly NamedManifest[];
}

/** A cartridge with its texts and programs left out: each is a file. */
export interface CartridgeContents {
  readonly entries: readonly CartridgeEntry[];
  readonly programs: readonly string[];
  readonly manifests: readonly ListedManifest[];
  readonly bindings: Omit<Bindings, "app" | "libraries"> & {
    readonly libraries: readonly Omit<LibraryBindings, "source">[];
  };
}

const APP_BINDINGS = "bindings/app.rs";
const libraryFile = (packageName: string) => `bindings/${packageName}.rs`;
const programFile = (name: string) => `programs/${name}`;

export function packCartridge({ cartridge, manifests }: Compilation): {
  contents: CartridgeContents;
  files: StageFile[];
} {
  const { listed, files } = packManifests(manifests.map(({ name, manifest }) => ({ name, manifest })));
  const { app, libraries, ...bindings } = cartridge.bindings;
  files.push({ path: APP_BINDINGS, content: app });
  for (const [name, content] of Object.entries(cartridge.programs))
    files.push({ path: programFile(name), content });
  const withoutSource = libraries.map(({ source, ...library }) => {
    files.push({ path: libraryFile(library.packageName), content: source });
    return library;
  });
  const contents = {
    ...cartridge,
    programs: Object.keys(cartridge.programs),
    manifests: listed,
    bindings: { ...bindings, libraries: withoutSource },
  };
  return { contents, files };
}

export function unpackCartridge(folder: StageFolder<CartridgeContents>): Compilation {
  const { manifests, programs, bindings, ...rest } = folder.contents;
  const text = (path: string) => folder.read(path).toString();
  const libraries = bindings.libraries.map((library) => ({
    ...library,
    source: text(libraryFile(library.packageName)),
  }));
  return {
    manifests: unpackManifests(manifests, folder),
    cartridge: {
      ...rest,
      programs: Object.fromEntries(programs.map((name) => [name, folder.read(programFile(name))])),
      bindings: { ...bindings, app: text(APP_BINDINGS), libraries },
    },
  };
}
