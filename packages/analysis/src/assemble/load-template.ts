import {
  diagnose,
  didYouMean,
  placeOf,
  ProjectError,
  startOf,
  type Diagnostic,
  type SourceFile,
  type Span,
} from "@paxc/diagnostics";
import { MOST_FILE_SEARCHES, pathIgnoringCase, perObject, type Memo, type Sources } from "@paxc/rust";
import { parse, type Template } from "@paxc/syntax";
import { basename, dirname, join, normalize } from "node:path/posix";
import type { PaxType, TemplateOrigin } from "../analysis.ts";
import type { RustReporter } from "../declare/reporter.ts";
import { checkColorType, svgOptions } from "./svg-properties.ts";
import { importSvg } from "@paxc/svg";

const MAX_TEMPLATE_LENGTH = 4e6;

export interface ParsedTemplate {
  readonly source: SourceFile;
  readonly tree: Template;
  /** The manifest's `template_source_file_path`. */
  readonly filePath: string;
}

interface Loaded {
  readonly template?: ParsedTemplate;
  readonly diagnostics: readonly Diagnostic[];
}

interface Context {
  readonly sources: Sources;
  readonly memo: Memo;
  readonly reporter: RustReporter;
}

const searchesIn = perObject<Context, { count: number }>(() => ({ count: 0 }));

export function loadTemplate(type: PaxType, origin: TemplateOrigin, context: Context): Loaded {
  const { checksum } = type.crate;
  const { memo } = context;
  if (type.isPreview) return loadPreview(type, origin, context);
  if (checksum === undefined)
    return load(type, origin, context, (key, work) => memo.remember("template", key, work));
  // The entry holds the text too, so that no file of a downloaded crate is opened twice.
  return memo.remember("downloaded-template", [checksum, type.module.file, JSON.stringify(origin)], () =>
    load(type, origin, context, (_key, work) => work()),
  );
}

/** One that cannot be read spoils only itself. */
function loadPreview(type: PaxType, origin: TemplateOrigin, context: Context): Loaded {
  const path = join(type.crate.directory, type.name);
  try {
    if (context.sources.read(path) !== undefined)
      return load(type, origin, context, (key, work) => context.memo.remember("template", key, work));
    return { diagnostics: [diagnose("unreadable-file", startOf(path), "this leads to no file")] };
  } catch (error) {
    if (error instanceof ProjectError) return { diagnostics: error.diagnostics };
    throw error;
  }
}

function load(
  type: PaxType,
  origin: TemplateOrigin,
  context: Context,
  remember: <T>(key: readonly string[], work: () => T) => T,
): Loaded {
  const { sources, reporter } = context;
  const parsed = (source: SourceFile, filePath: string, range?: Span): Loaded => {
    // One Rust file may hold many templates, so each is keyed by its own text and place.
    const { start, end } = range ?? { start: 0, end: source.text.length };
    const key = [
      source.path,
      JSON.stringify(range ? [start, placeOf(source, range)] : null),
      source.text.slice(start, end),
    ];
    const { tree, diagnostics } = remember(key, () => parse(source, range));
    return { template: { source, tree, filePath }, diagnostics };
  };
  if (origin.kind === "inlined") return parsed(reporter.fileOf(type.module), type.module.file, origin.span);

  const candidates = templateCandidates(type, origin.path);
  for (const path of candidates) {
    const text = sources.read(path);
    if (text === undefined) continue;
    if (origin.kind === "file" && text.length > MAX_TEMPLATE_LENGTH) {
      const message = `this template is longer than ${MAX_TEMPLATE_LENGTH / 1e6} million characters`;
      const hint = "split it into components, or make the repeated parts with `for`";
      return { diagnostics: [diagnose("file-too-large", startOf(path), message, { hint })] };
    }
    if (origin.kind === "file") return parsed({ path, text }, path);
    const options = svgOptions(type);
    const key = [path, "svg", JSON.stringify(options), text];
    const drawing = remember(key, () => importSvg({ path, text }, options));
    if (drawing.template === undefined) return { diagnostics: drawing.diagnostics };
    const { template, diagnostics } = parsed({ path, text: drawing.template }, type.module.file);
    const unusable = drawing.summary?.readsColor ? checkColorType(type, reporter) : [];
    return { template, diagnostics: [...drawing.diagnostics, ...unusable, ...diagnostics] };
  }
  const message = `there is no file \`${origin.path}\``;
  const hint =
    (searchesIn(context).count++ < MOST_FILE_SEARCHES
      ? hintForMissing(type, origin.path, candidates, sources)
      : undefined) ?? `it was looked for at ${candidates.map((path) => `\`${path}\``).join(" and ")}`;
  return { diagnostics: [reporter.diagnose("missing-template", type.module, origin.span, message, hint)] };
}

/** Where a component's template file is looked for, in order. */
export function templateCandidates({ crate }: PaxType, written: string): string[] {
  if (written.startsWith("/")) return [normalize(written)];
  return [join(crate.directory, written), join(crate.directory, "src", written)];
}

function hintForMissing(
  type: PaxType,
  written: string,
  candidates: readonly string[],
  sources: Sources,
): string | undefined {
  const beside = join(dirname(type.module.file), written);
  const sourceFolder = join(type.crate.directory, "src/");
  if (beside.startsWith(sourceFolder) && sources.list(dirname(beside))?.includes(basename(beside))) {
    return `the path starts from \`src/\`, not from this file: write \`${beside.slice(sourceFolder.length)}\``;
  }
  for (const path of candidates) {
    const actual = pathIgnoringCase(sources, path);
    if (actual) return `there is \`${actual}\`, and letter case matters`;
  }
  const neighbours = candidates
    .flatMap((path) => sources.list(dirname(path)) ?? [])
    .filter((name) => /\.(?:pax|svg)$/i.test(name));
  return didYouMean(
    written,
    neighbours.map((name) => join(dirname(written), name)),
  );
}
