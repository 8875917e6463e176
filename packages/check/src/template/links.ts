import type { ComponentSource } from "@paxc/analysis";
import { changeTo, NameIndex, offering, placeOf } from "@paxc/diagnostics";
import { perObject } from "@paxc/rust";
import type { Element } from "@paxc/syntax";
import { join } from "node:path/posix";
import type { ProjectContext } from "../project.ts";
import { outlineOf, standardTagOf, stringIn, valueOf } from "../styles/outline.ts";
import { listed } from "../types/describe.ts";
import { covers } from "./routes.ts";

const segmentsOf = (path: string) => path.split("/").filter(Boolean);

/** Reports an app's links to paths that none of its routes has. A library's are routed by its users. */
export function checkLinks(components: readonly ComponentSource[], project: ProjectContext): void {
  const { root, crates } = project.analysis.symbols.graph;
  const links = components
    .filter(({ type }) => type.crate.id === root && !type.isPreview)
    .flatMap((component) =>
      outlineOf(component)
        .elements.filter((it) => standardTagOf(it, component) === "Link" && staysInApp(it))
        .flatMap((it) => stringIn(valueOf(it, "url")) ?? [])
        .map((url) => ({ url, source: component.source })),
    );
  const routes = links.length > 0 && !project.isLibrary ? routesIn(project) : undefined;
  if (!routes || routes.paths.length === 0) return;

  const isPattern = (path: string) => /[:*]/.test(path);
  const patterns = routes.paths.filter(isPattern).map(segmentsOf);
  const fixed = new NameIndex(routes.paths.filter((path) => !isPattern(path)));
  const exact = new Set(fixed.names.map((path) => segmentsOf(path).join("/")));
  for (const { url, source } of links) {
    const [, path, rest] = /^(\/(?!\/)[\w/-]*)([?#].*)?$/.exec(url.text) ?? [];
    const segments = segmentsOf(path ?? "");
    if (!path || exact.has(segments.join("/")) || patterns.some((pattern) => covers(pattern, segments)))
      continue;
    // The default route is often the home page.
    if (routes.hasDefault && segments.length === 0) continue;
    if (isServed(path, crates[root]!.directory, project)) continue;
    const nearest = fixed.nearest(path);
    const outcome = routes.hasDefault ? "opens the default route" : "shows no route";
    project.report(
      "unmatched-link",
      placeOf(source, url.span),
      `no route has the path \`${path}\`, so this link ${outcome}`,
      {
        hint: nearest
          ? offering(`did you mean \`${nearest}\`?`, changeTo(`"${nearest}${rest ?? ""}"`))
          : routes.paths.length <= 10
            ? `the routes are ${listed(routes.paths)}`
            : undefined,
      },
    );
  }
}

/** A new tab may hold another app of the same site. */
function staysInApp(link: Element): boolean {
  const target = valueOf(link, "target");
  return !target || (target.kind === "enum" && target.path.at(-1)!.text === "Current");
}

/** Those of all routers, however they are nested. Undefined if one may be missing. */
function routesIn(project: ProjectContext): { paths: string[]; hasDefault: boolean } | undefined {
  const paths = new Set<string>();
  let hasDefault = false;
  for (const component of project.analysis.components.filter(({ type }) => !type.isPreview)) {
    if (project.hasErrorsIn(component.source.path)) return undefined;
    for (const element of outlineOf(component).elements) {
      const branch = component.tags.get(element.name.text)?.routeBranch;
      if (!branch) continue;
      const path = valueOf(element, branch.path_property);
      if (path && path.kind !== "string") return undefined;
      if (path) paths.add(path.text);
      else hasDefault = true;
    }
  }
  return { paths: [...paths], hasDefault };
}

/** The names in `public/`, without their extensions. */
const publicStems = perObject(({ analysis, sources }: ProjectContext) => {
  const { root, crates } = analysis.symbols.graph;
  return new Set(sources.list(join(crates[root]!.directory, "public"))?.map((name) => name.split(/[./]/)[0]));
});

/** Whether the path may be a file of the site, or belong to a server. */
function isServed(path: string, directory: string, project: ProjectContext): boolean {
  const [first] = segmentsOf(path);
  if (first === "assets" || publicStems(project).has(first)) return true;
  const manifest = project.file(join(directory, "Cargo.toml")).text;
  if (!manifest.includes("server_owned_prefixes")) return false;
  // The checker has no TOML parser. A list in any other form may hold any prefix.
  const list = /\bserver_owned_prefixes\s*=\s*\[((?:\s*"[^"\\]*"\s*,?)*)\s*\]/.exec(manifest)?.[1];
  return (
    list === undefined || [...list.matchAll(/"([^"]*?)\/?"/g)].some(([, prefix]) => path.startsWith(prefix!))
  );
}
