import { realpathSync } from "node:fs";
import { isAbsolute, relative } from "node:path";

/**
 * Where our manifest first departs from Pax's, or undefined if it does not.
 * Only the order of keys and where the crates lie on disk are disregarded.
 */
export function manifestDifference(
  ours: unknown,
  pax: unknown,
  projectDirectory: string,
): string | undefined {
  return firstDifference(ours, portableManifest(pax, projectDirectory));
}

interface ManifestPaths {
  assets_dirs: string[];
  components: Record<string, { template: TemplatePaths | null }>;
}

interface TemplatePaths {
  template_source_file_path: string | null;
  nodes: Record<string, { raw_comment_string: string | null }>;
}

/** Pax's manifest with paths as we write them: from the project, or `~cargo/<name>-<version>/…` if downloaded. */
export function portableManifest<Manifest>(pax: Manifest, projectDirectory: string): Manifest {
  const project = realpathSync(projectDirectory);
  const portable = (path: string): string => {
    if (!isAbsolute(path)) return path;
    const downloaded = /\/registry\/src\/[^/]+\/(.+)$/.exec(path);
    return downloaded ? `~cargo/${downloaded[1]}` : relative(project, path);
  };

  const manifest = structuredClone(pax) as ManifestPaths;
  manifest.assets_dirs = manifest.assets_dirs.map(portable);
  for (const { template } of Object.values(manifest.components)) {
    if (!template) continue;
    template.template_source_file_path &&= portable(template.template_source_file_path);
    for (const node of Object.values(template.nodes)) {
      // A template made by `#[svg]` names its drawing in a comment.
      node.raw_comment_string &&= node.raw_comment_string.replace(/(?<=^\/\/ source: ).+\.svg$/im, portable);
    }
  }
  return manifest as Manifest;
}

/** The path to the first place where two JSON values differ, and what each holds there. */
export function firstDifference(ours: unknown, pax: unknown, path: string[] = []): string | undefined {
  if (Object.is(ours, pax)) return undefined;
  if (!isContainer(ours) || !isContainer(pax) || Array.isArray(ours) !== Array.isArray(pax)) {
    return `at ${path.map(readableKey).join(" › ") || "the top"}\n  ours: ${excerpt(ours)}\n  Pax:  ${excerpt(pax)}`;
  }
  for (const key of new Set([...Object.keys(pax), ...Object.keys(ours)])) {
    path.push(key);
    const difference = firstDifference(ours[key], pax[key], path);
    path.pop();
    if (difference) return difference;
  }
  return undefined;
}

function isContainer(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** Components and types are keyed by the JSON text of a whole type id. */
function readableKey(key: string): string {
  return /"import_path":"([^"]+)"/.exec(key)?.[1] ?? key;
}

function excerpt(value: unknown): string {
  const text = Object.is(value, -0) ? "-0" : (JSON.stringify(value) ?? "nothing");
  return text.length > 400 ? `${text.slice(0, 400)}…` : text;
}
