import { formatDiagnostic, UsageError } from "@paxc/diagnostics";
import { type SvgComponent, svgComponent, svgComponentName } from "@paxc/scaffold";
import { importSvg, type SvgSummary } from "@paxc/svg";
import { decodeSource, exists, isFolder, lstatIfPresent, readBytes, writeAllOrNone } from "@paxc/system";
import { wantsColor } from "@paxc/terminal";
import { resolve } from "@paxc/system/path";
import type { Invocation } from "../command-table.ts";
import { EXIT } from "../failure.ts";
import type { FlagsOf, SVG_OPTIONS } from "../options.ts";
import { print } from "../print.ts";

type SvgFlags = FlagsOf<typeof SVG_OPTIONS>;

export function run({ operand: path, flags }: Invocation<SvgFlags>): number {
  if (!path) throw new UsageError("name a drawing: paxc svg-import FILE");
  const name = svgComponentName(path, flags.component);
  const text = readDrawing(path);
  const hasDrawRange = !flags["scale-strokes"];
  const { template, summary, diagnostics } = importSvg({ path, text }, { hasDrawRange, hasColor: true });
  const options = { sources: { read: () => text }, color: wantsColor(process.stderr) };
  for (const diagnostic of diagnostics) print(`${formatDiagnostic(diagnostic, options)}\n`, process.stderr);
  if (template === undefined || summary === undefined) return EXIT.project;

  if (flags.out !== undefined)
    writeComponent(
      svgComponent(name, template, flags.out, { hasDrawRange, hasColor: summary.readsColor }),
      flags,
    );
  if (flags.stdout) process.stdout.write(template);
  else if (flags.out === undefined) print(describe(summary));
  return EXIT.success;
}

/** With its line ends and any byte-order mark, so that the digest is the file's. */
function readDrawing(path: string): string {
  if (!exists(path)) throw new UsageError(`there is no file ${path}`);
  if (isFolder(path)) throw new UsageError(`${path} is a folder, not an SVG file`);
  const bytes = readBytes(path);
  const mark = bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "";
  return mark + decodeSource(path, bytes, { keepsLineEnds: true });
}

function writeComponent({ files, declarations }: SvgComponent, { force, stdout }: SvgFlags): void {
  const inTheWay = force ? undefined : files.find(([path]) => lstatIfPresent(path));
  if (inTheWay) throw new UsageError(`${inTheWay[0]} already exists; \`--force\` replaces it`);
  writeAllOrNone(files.map(([path, text]) => [resolve(path), text]));
  for (const [path] of files) print(`wrote ${path}`, stdout ? process.stderr : process.stdout);
  print(`\nTo use it, declare it in its parent module:\n  ${declarations.join("\n  ")}`, process.stderr);
}

function describe({ paths, polygons, otherShapes, nodes, viewBox, sha256 }: SvgSummary): string {
  const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;
  const others = otherShapes > 0 ? `, with ${count(otherShapes, "other shape")}` : "";
  return [
    `${count(paths, "path")} and ${count(polygons, "polygon")}${others}, drawn as ${count(nodes, "Path element")}`,
    `viewBox: ${viewBox}`,
    `source_sha256: ${sha256}`,
  ].join("\n");
}
