import { delimiter, extname, resolve } from "./path.ts";
import { isExecutable } from "./read.ts";
import { isWindows } from "./windows/is-windows.ts";

/** The kinds of file that Windows starts. A file with no extension beside them, such as `npm`, is for sh. */
const WINDOWS_EXTENSIONS = [".com", ".exe", ".bat", ".cmd"];

/** The file name of a compiled program. */
export function programName(name: string): string {
  return isWindows ? `${name}.exe` : name;
}

/** Every program of that name on PATH, then in `alsoIn`. */
export function findPrograms(name: string, alsoIn: readonly string[] = []): string[] {
  const listed = (process.env["PATH"] ?? "").split(delimiter).filter(Boolean);
  const folders = [...(isWindows ? listed.map((it) => it.replaceAll('"', "")) : listed), ...alsoIn];
  const isWhole = !isWindows || WINDOWS_EXTENSIONS.includes(extname(name).toLowerCase());
  const names = isWhole ? [name] : WINDOWS_EXTENSIONS.map((extension) => name + extension);
  return [...new Set(folders.flatMap((folder) => names.map((it) => resolve(folder, it))))].filter(
    isExecutable,
  );
}

/** Windows passes a program 32,767 characters at most, with its name and any quotes. */
export function fitsCommandLine(args: readonly string[]): boolean {
  return !isWindows || args.join('" "').length < 30_000;
}
