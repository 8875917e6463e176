import { STD_CRATE } from "@paxc/pax";
import { TemplateScope } from "../scope.ts";
import { assets } from "./assets.ts";
import { styledNames } from "./classes.ts";
import { routes } from "./routes.ts";
import type { Candidate, Site } from "./site.ts";

/** What the string whose text begins at `start` may hold. */
export function stringCandidates(site: Site, start: number): Candidate[] {
  const { snapshot, template, offset, cursor } = site;
  const typed = template.text.slice(start, offset);
  const isCompared = /[=!]=\s*"$/.test(template.text.slice(Math.max(start - 20, 0), start));
  if (cursor.path.length === 0 || isCompared || /[\n?#]/.test(typed)) return [];
  if (isInClass(site)) return styledNames(site, ".");
  const owners = new TemplateScope(snapshot, template).componentsOf(cursor.owner);
  const isLink = owners.some(({ name, crate }) => name === "Link" && crate.libName === STD_CRATE);
  if (isLink) return cursor.path.join() === "url" && !typed.includes(":") ? routes(site) : [];
  return assets(site, owners, typed);
}

/** Only a tag can give a class: the engine ignores one in a rule. */
export function isInClass({ cursor: { owner, path } }: Site): boolean {
  return owner !== undefined && "tag" in owner && path.join() === "class";
}
