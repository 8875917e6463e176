import { placeOf, type Edit, type SourceFile } from "@paxc/diagnostics";
import { getStaticTOMLValue, ParseError, parseTOML, type AST } from "toml-eslint-parser";

/** What to change in the way that a manifest asks for some of its dependencies. */
export interface RequirementChange {
  /** By the key under which a dependency is listed. */
  concerns(key: string): boolean;
  /** The new requirement, or undefined to leave it. */
  version(requirement: string): string | undefined;
  readonly removedFeatures: readonly string[];
}

type Path = readonly (string | number)[];
type Entry = readonly [path: Path, value: AST.TOMLContentNode];

const DEPENDENCIES = /^(?:dev[-_]|build[-_])?dependencies$/;

/** Edits that touch only the strings concerned, so that comments and layout stay. */
export function requirementEdits(file: SourceFile, change: RequirementChange): Edit[] {
  const edit = ([start, end]: AST.Range, text: string): Edit => ({ ...placeOf(file, { start, end }), text });
  const without = (list: AST.TOMLArray, isRemoved: (item: string) => boolean) =>
    list.elements
      .filter((item) => isRemoved(stringIn(item) ?? ""))
      .flatMap((item) => rangesOfItem(file.text, item.range).map((range) => edit(range, "")));

  return entriesIn(file).flatMap(([path, value]) => {
    if (path.length === 2 && path[0] === "features" && value.type === "TOMLArray") {
      return without(value, (item) => {
        const [key, feature = ""] = item.split(/\??\//);
        return change.concerns(key!) && change.removedFeatures.includes(feature);
      });
    }
    const table = path.findIndex((key) => DEPENDENCIES.test(String(key)));
    const [key, field = "version"] = path.slice(table + 1);
    if (table < 0 || path.includes("metadata") || !change.concerns(String(key))) return [];
    if (field === "features" && value.type === "TOMLArray")
      return without(value, (item) => change.removedFeatures.includes(item));
    const version = field === "version" ? change.version(stringIn(value) ?? "") : undefined;
    return version === undefined ? [] : [edit(value.range, `"${version}"`)];
  });
}

/** An item of an array, and the comma after it. A comment between the two is left. */
function rangesOfItem(text: string, [start, end]: AST.Range): AST.Range[] {
  const [, between, comma] = /^((?:\s|#[^\n]*\n)*)(,[ \t]*)?/.exec(text.slice(end))!;
  if (!comma) return [[start, end]];
  const commaStart = end + between!.length;
  if (between!.includes("#"))
    return [
      [start, end],
      [commaStart, commaStart + 1],
    ];
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const after = commaStart + comma.length;
  const hasLineToItself = text[after] === "\n" && text.slice(lineStart, start).trim() === "";
  return [hasLineToItself ? [lineStart, after + 1] : [start, after]];
}

function entriesIn({ text }: SourceFile): Entry[] {
  const visit = (pair: AST.TOMLKeyValue, above: Path): Entry[] => {
    const path = [...above, ...getStaticTOMLValue(pair.key)];
    return pair.value.type === "TOMLInlineTable"
      ? pair.value.body.flatMap((inner) => visit(inner, path))
      : [[path, pair.value]];
  };
  try {
    return parseTOML(text, { tomlVersion: "1.1" }).body[0].body.flatMap((node) =>
      node.type === "TOMLTable"
        ? node.body.flatMap((pair) => visit(pair, node.resolvedKey))
        : visit(node, []),
    );
  } catch (error) {
    if (error instanceof ParseError) return [];
    throw error;
  }
}

function stringIn(node: AST.TOMLContentNode): string | undefined {
  return node.type === "TOMLValue" && node.kind === "string" ? node.value : undefined;
}
