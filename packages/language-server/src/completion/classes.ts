import { CompletionItemKind as Kind } from "vscode-languageserver";
import { projectNamesOf } from "../project-names.ts";
import type { Candidate, Site } from "./site.ts";

/** The classes or ids that a rule or a timeline styles, in this template or in a theme that it imports. */
export function styledNames({ snapshot, template, offset }: Site, sigil: string): Candidate[] {
  return projectNamesOf(snapshot)
    .selectorsFor(template.owner)
    .filter(({ selector, declaration: { file, span } }) => {
      const isBeingTyped = file === template.file && span.start <= offset && offset <= span.end;
      return selector.startsWith(sigil) && !isBeingTyped;
    })
    .map(({ selector, owner }) => ({
      name: selector.slice(1),
      kind: Kind.Value,
      signature: `${selector} in ${owner.name}`,
    }));
}

/** What may follow the `.` or `#` of a selector. The names that elements have and nothing styles yet come first. */
export function selectorNames(site: Site, sigil: string): Candidate[] {
  const styled = styledNames(site, sigil);
  const styledSet = new Set(styled.map(({ name }) => name));
  const onElements = [...projectNamesOf(site.snapshot).selectableIn(site.template.owner)]
    .filter(([selector]) => selector.startsWith(sigil))
    .map(([selector, types]) => ({
      name: selector.slice(1),
      kind: Kind.Value,
      signature: types.map(({ name }) => `<${name}>`).join(", "),
    }));
  return [...onElements.filter(({ name }) => !styledSet.has(name)), ...onElements, ...styled];
}
