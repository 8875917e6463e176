import type { ComponentSource } from "@paxc/analysis";
import { changeTo, NameIndex, nearestAmong, offering, placeOf, type Hint } from "@paxc/diagnostics";
import { THEME_IMPORTER } from "@paxc/pax/language";
import { perObject } from "@paxc/rust";
import type { Element } from "@paxc/syntax";
import type { ProjectContext } from "../project.ts";
import { classesOf, type Outline, outlineOf, standardTagOf, valueOf } from "./outline.ts";
import { isNamedInRust, type Styles } from "./styles.ts";

/** The properties that say how a component of pax-std looks. */
const LOOKS = new Map<string, readonly string[]>([
  ...["Text", "Button", "Textbox"].map((name) => [name, ["style", "color", "background"]] as const),
  ...["Rectangle", "Ellipse", "Path"].map((name) => [name, ["fill", "stroke"]] as const),
]);

const classesStyledBy = perObject(
  (sheet: ComponentSource) =>
    new NameIndex([...outlineOf(sheet).selectors].flatMap((it) => (it[0] === "." ? it.slice(1) : []))),
);

/** The first theme that has a rule for each class. */
const themesByClass = perObject(({ analysis }: ProjectContext) => {
  const themes = analysis.components.filter((it) => outlineOf(it).isTheme && !it.type.isPreview);
  return new Map(
    themes.reverse().flatMap((theme) => classesStyledBy(theme).names.map((name) => [name, theme] as const)),
  );
});

const classesWrittenIn = perObject((outline: Outline) =>
  outline.elements.flatMap((element) => classesOf(element).names.map((name) => ({ ...name, element }))),
);

/** Reports each class that nothing styles, at its first use. */
export function checkClasses(component: ComponentSource, { sheets }: Styles, project: ProjectContext): void {
  const { type, source } = component;
  const isStyled = (selector: string) => sheets.some((it) => outlineOf(it).selectors.has(selector));
  const written = classesWrittenIn(outlineOf(component));
  const unstyled = written.filter(({ text }) => /^[A-Za-z_][\w-]*$/.test(text) && !isStyled(`.${text}`));
  // A rule that matches nothing is the other half of the same slip.
  if (unstyled.length === 0 || project.hasReported("unmatched-selector", source.path)) return;
  const known = sheets.map(classesStyledBy);
  // A library that gives no styles of its own may leave them to its users.
  const isLibrarys =
    !type.isPreview && (project.isLibrary || type.crate.id !== project.analysis.symbols.graph.root);
  if (isLibrarys && known.every(({ names }) => names.length === 0)) return;

  const used = new Set(written.map(({ text }) => text));
  const isSpare = (name: string) => !used.has(name);
  const reported = new Set<string | ComponentSource>();
  for (const { text, span, element } of unstyled) {
    const theme = themesByClass(project).get(text);
    if (reported.has(theme ?? text) || isNamedInRust(text, component, project)) continue;
    // A class is often a mere label, so there must be a sign that this one was meant to style.
    if (!theme && !lacksStyle(element, component, isStyled) && !nearestAmong(text, known, isSpare)) continue;
    reported.add(theme ?? text);
    const message = theme
      ? `the class \`${text}\` has no effect, because this template does not import \`${theme.type.name}\``
      : `no rule or imported theme has the class \`${text}\``;
    const hint = theme ? importHint(theme, component, project) : slipHint(text, known);
    project.report("unstyled-class", placeOf(source, span), message, { hint });
  }
}

/** Whether it is drawn, and nothing but its unstyled classes could say how. */
function lacksStyle(
  element: Element,
  component: ComponentSource,
  isStyled: (selector: string) => boolean,
): boolean {
  const looks = LOOKS.get(standardTagOf(element, component) ?? "");
  const [classes, id] = [classesOf(element), valueOf(element, "id")];
  if (!looks || !classes.areAll || element.attributes.some(({ name }) => looks.includes(name.text)))
    return false;
  return (
    !classes.names.some(({ text }) => isStyled(`.${text}`)) &&
    !(id?.kind === "reference" && isStyled(`#${id.name.text}`))
  );
}

function slipHint(name: string, known: readonly NameIndex[]): Hint {
  const nearest = nearestAmong(name, known);
  return nearest
    ? offering(`did you mean \`${nearest}\`?`, changeTo(`"${nearest}"`))
    : `add \`.${name} { … }\` to \`@settings\`, import a theme that has it with \`<${THEME_IMPORTER}>\`, or remove it`;
}

function importHint(
  { type: theme }: ComponentSource,
  { type, range }: ComponentSource,
  project: ProjectContext,
): Hint {
  const element = `<${THEME_IMPORTER}><${theme.name}/></${THEME_IMPORTER}>`;
  const text = `a theme styles only the templates that import it: add \`${element}\``;
  if (project.analysis.names.tag(type.module, theme.name) !== theme) return text;
  const edits = [{ span: { start: range.start, end: range.start }, text: `${element}\n` }];
  return offering(text, { title: `Import \`${theme.name}\``, edits });
}
