import { formatDiagnostic, type Diagnostic } from "@paxc/diagnostics";
import { DOWNLOADED_CRATES } from "@paxc/rust";
import { decodeSource, exists, listNames, readIfPresent } from "@paxc/system";
import { cargoHome } from "@paxc/toolchain";
import { join, resolve } from "@paxc/system/path";

/** Renders diagnostics beside the lines that they name, as those are on disk. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  directory: string,
  color: boolean,
): string[] {
  // A file that was refused for its size has no line worth reading it for.
  const tooLarge = diagnostics.filter(({ code }) => code === "file-too-large");
  const texts = new Map<string, string | undefined>(tooLarge.map(({ file }) => [file, undefined]));
  const read = (path: string) => {
    try {
      if (texts.has(path)) return texts.get(path);
      // The diagnostic may be about a pipe or a device.
      const bytes = readIfPresent(onDisk(path, directory));
      texts.set(path, bytes && textOf(path, bytes));
    } catch {
      // The message still names the place.
      texts.set(path, undefined);
    }
    return texts.get(path);
  };
  const options = { sources: { read }, color };
  return diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, options));
}

/** A note may point at a declaration in a crate that cargo downloaded. */
function onDisk(path: string, directory: string): string {
  if (!path.startsWith(`${DOWNLOADED_CRATES}/`)) return resolve(directory, path);
  const registries = join(cargoHome(), "registry/src");
  const copies = listNames(registries).map((name) =>
    join(registries, name, path.slice(DOWNLOADED_CRATES.length)),
  );
  return copies.find((copy) => exists(copy)) ?? path;
}

/** A file that is not text is shown as well as may be, since the diagnostic is about just that. */
function textOf(path: string, bytes: Uint8Array): string {
  try {
    return decodeSource(path, bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
