import { COMMON_PROPERTIES } from "@paxc/pax/language";
import { inlinedTemplates } from "@paxc/rust";
import { parse } from "@paxc/syntax";
import { join, relative } from "@paxc/system/path";
import type { Indexed } from "../names/index-workspace.ts";
import type { Mention, Named } from "../names/name-index.ts";
import { findWord, type Member, type Place } from "../workspace/workspace.ts";
import { lifecycleEventOf } from "./new-name.ts";
import { Refusal } from "./refusal.ts";

/** The properties that a drawing's template reads by name. */
const DRAWING_PROPERTIES = ["color", "draw_start", "draw_end"];

/** Refuses a name whose uses cannot all be found and edited, whatever its new spelling. */
export function checkRenameable(indexed: Indexed, named: Named): void {
  const reason =
    fixedBecause(indexed, named) ?? unreadBecause(indexed, named) ?? unprovenBecause(indexed, named);
  if (reason) throw new Refusal(`\`${named.name}\` cannot be renamed: ${reason}.`);
}

function fixedBecause(
  { workspace, views }: Indexed,
  { kind, name, declaration, mentions }: Named,
): string | undefined {
  const owner = declaration?.owner;
  if (owner?.crate.checksum) return `it is declared in the downloaded crate \`${owner.crate.packageName}\``;
  const downloaded = mentions.find(({ isDownloaded }) => isDownloaded);
  if (downloaded) return `a downloaded crate uses it, in ${downloaded.path}`;
  if (!owner) return undefined;
  if (kind === "type") {
    const entry = workspace
      .dependentsOf(declaration.path)
      .map(({ folder }) => join(folder, "Cargo.toml"))
      .find((path) => workspace.read(path)?.includes(`::${name}"`));
    return entry && `${relative(workspace.root, entry)} names it`;
  }
  if (kind === "handler") {
    const event = lifecycleEventOf(name);
    const isBound = views
      .flatMap(({ analysis }) => analysis.components.filter(({ type }) => type === owner))
      .flatMap(({ tree }) => tree.items.flatMap((item) => (item.kind === "settings" ? item.entries : [])))
      .some((entry) => entry.kind === "event" && entry.name.text === event);
    return event && !isBound
      ? `Pax binds it to \`@${event}\` by its name. Write \`@${event}: ${name}\` in \`@settings\` first`
      : undefined;
  }
  const { role, routeBranch } = owner;
  if (role.kind !== "struct" && COMMON_PROPERTIES.has(name))
    return "the engine reads it too, as a property of every element";
  if (role.kind === "component" && role.template.kind === "svg" && DRAWING_PROPERTIES.includes(name))
    return "the component's SVG drawing reads it by that name";
  return routeBranch && Object.values(routeBranch).includes(name)
    ? "the router reads it by that name"
    : undefined;
}

/** A use may hide in whatever could not be read. */
function unreadBecause({ workspace, views, index }: Indexed, named: Named): string | undefined {
  const members = membersInvolved(workspace, named);
  for (const { folder, files } of members) {
    const failure = workspace.failures.get(folder);
    if (failure && files.some((path) => findWord(workspace.read(path) ?? "", named.name)))
      return `the crate in ${relative(workspace.root, folder) || "."} may use it, and cannot be read: ${failure}`;
  }
  for (const { analysis, snapshot } of views) {
    for (const { file, line, message } of analysis.symbols.diagnostics()) {
      const path = snapshot.input.sources.realPath(file);
      if (members.some(({ files }) => files.includes(path)))
        return `${relative(workspace.root, path)}:${line} has to be fixed first: ${message}`;
    }
  }
  const paths =
    named.kind === "variable"
      ? named.mentions.map(({ path }) => path)
      : members.flatMap(({ files }) => files);
  for (const path of new Set(paths)) {
    const text = workspace.read(path) ?? "";
    if (!findWord(text, named.name)) continue;
    const spans = path.endsWith(".pax")
      ? [{ start: 0, end: text.length }]
      : path.endsWith(".rs")
        ? [...inlinedTemplates(text)]
        : [];
    for (const span of spans.filter(({ start, end }) => findWord(text.slice(start, end), named.name))) {
      const [fault] = parse({ path, text }, span).diagnostics.filter(({ severity }) => severity === "error");
      if (fault) return `${relative(workspace.root, path)}:${fault.line} does not parse: ${fault.message}`;
      const overlaps = (it: Place) =>
        it.path === path && it.span.start <= span.end && span.start <= it.span.end;
      if (!index.templates.some(overlaps))
        return `the template at ${workspace.describe({ path, span })} may use it, and belongs to no component of the web build`;
    }
  }
  return undefined;
}

function unprovenBecause({ workspace, index }: Indexed, named: Named): string | undefined {
  const [obstacle] = named.obstacles;
  if (obstacle) return `${workspace.describe(obstacle.place)} ${obstacle.reason}`;
  const shared = named.mentions.find(({ keys }) => keys.some((key) => !named.keys.has(key)));
  if (shared) return `${workspace.describe(shared)} means both this and something else of the same name`;
  const files = new Set(membersInvolved(workspace, named).flatMap((it) => it.files));
  const mayMeanIt = ({ kind, text, keys, isUncertain, path }: Mention) =>
    isUncertain && keys.length === 0 && kind === named.kind && text === named.name && files.has(path);
  const uncertain = index.mentions.find(mayMeanIt);
  return (
    uncertain && `what ${workspace.describe(uncertain)} refers to cannot be determined, and it may be this`
  );
}

function membersInvolved(workspace: Indexed["workspace"], { mentions }: Named): Member[] {
  const paths = new Set(mentions.map(({ path }) => path));
  return [...new Set([...paths].flatMap((path) => workspace.dependentsOf(path)))];
}
