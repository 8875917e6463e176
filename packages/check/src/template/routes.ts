import type { PaxType } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import type { Element } from "@paxc/syntax";
import type { Context } from "../context.ts";
import { ROUTE, routeType } from "@paxc/pax/language";
import { Scope } from "../scope.ts";
import { valueOf } from "../styles/outline.ts";
import type { Surroundings } from "./template.ts";

interface Pattern {
  readonly segments: readonly string[];
  readonly span: Span;
}

export function patternOf(element: Element, type: PaxType | undefined): Pattern | undefined {
  const path = type?.routeBranch && valueOf(element, type.routeBranch.path_property);
  return path?.kind === "string"
    ? { segments: path.text.split("/").filter(Boolean), span: path.span }
    : undefined;
}

/** The attributes of a route that are read when the manifest is made, and were checked then. */
export function isRouteSetting(name: string, type: PaxType | undefined): boolean {
  const branch = type?.routeBranch;
  return !!branch && (name === "metadata" || name === branch.default_property);
}

/** The scope of an element's attributes and children, which holds `route` if the element is one. */
export function scopeOfRoute(
  element: Element,
  type: PaxType | undefined,
  { context, scope, isInRouter }: Surroundings,
): Scope {
  if (!isInRouter) {
    if (!type?.routeBranch || !context.isWhole) return scope;
    context.report(
      "misplaced-route",
      element.name.span,
      `\`${type.name}\` is always shown, because it is not in a \`Router\``,
      {
        hint: "make it a direct child of `<Router>`",
      },
    );
  }
  const pattern = patternOf(element, type);
  const parameters = pattern?.segments
    .filter((segment) => segment.startsWith(":"))
    .map((segment) => segment.slice(1));
  return new Scope(new Map([[ROUTE, { type: routeType(parameters) }]]), [scope]);
}

/** A fixed path covers only its equal, so it is looked up where the others are tried. */
class EarlierPatterns {
  readonly #fixed = new Map<string, Pattern>();
  readonly #open: Pattern[] = [];

  add(pattern: Pattern): void {
    const path = pattern.segments.join("/");
    if (/[:*]/.test(path)) this.#open.push(pattern);
    else if (!this.#fixed.has(path)) this.#fixed.set(path, pattern);
  }

  covering(segments: readonly string[]): Pattern | undefined {
    const fixed = this.#fixed.get(segments.join("/"));
    const open = this.#open.find((other) => covers(other.segments, segments));
    return fixed && (!open || fixed.span.start < open.span.start) ? fixed : open;
  }
}

export function checkRouter(router: Element, context: Context): void {
  for (const { name, span } of router.attributes) {
    context.within(span, () =>
      context.report("unknown-property", name.span, `\`Router\` has no property \`${name.text}\``, {
        hint: "a `Router` is not an element, and ignores its attributes; put them on a `Group` around it",
      }),
    );
  }
  const earlier = new EarlierPatterns();
  let firstDefault: Span | undefined;
  for (const route of router.children ?? []) {
    const type = route.kind === "element" ? context.component.tags.get(route.name.text) : undefined;
    if (route.kind !== "element" || !type?.routeBranch) continue;
    const pattern = patternOf(route, type);
    const isDefault = valueOf(route, type.routeBranch.default_property);
    if (pattern) {
      checkPattern(pattern, earlier, context);
      earlier.add(pattern);
    } else if (isDefault?.kind === "boolean" && isDefault.value) {
      if (firstDefault) reportUnreachable(route.name.span, firstDefault, "is the default", context);
      firstDefault ??= route.name.span;
    }
  }
}

function checkPattern({ segments, span }: Pattern, earlier: EarlierPatterns, context: Context): void {
  const fault = segments
    .map((segment, at) => segmentFault(segment, at === segments.length - 1))
    .find(Boolean);
  if (fault) return context.report("invalid-route-path", span, `${fault}, so the app panics at start`);
  const repeated = segments.find((segment, at) => segment.startsWith(":") && segments.indexOf(segment) < at);
  if (repeated)
    context.report(
      "duplicate-name",
      span,
      `this path has two parameters \`${repeated}\`, and only the last can be read`,
    );
  const shadow = earlier.covering(segments);
  if (shadow) reportUnreachable(span, shadow.span, "matches every path that it would", context);
}

function segmentFault(segment: string, isLast: boolean): string | undefined {
  if (segment === ":") return "a parameter has no name after its `:`";
  if (segment === "*") return isLast ? undefined : "`*` is not at the end of this path";
  return segment.includes("*") && !segment.startsWith(":")
    ? "`*` is not a whole segment of this path"
    : undefined;
}

export function covers(general: readonly string[], special: readonly string[]): boolean {
  const isOpen = general.at(-1) === "*";
  const fixed = isOpen ? general.slice(0, -1) : general;
  if (isOpen ? special.length < fixed.length : special.length !== fixed.length) return false;
  return fixed.every(
    (segment, at) => special[at] !== "*" && (segment.startsWith(":") || segment === special[at]),
  );
}

function reportUnreachable(span: Span, earlier: Span, reason: string, context: Context): void {
  context.report("unreachable-route", span, `this route is never shown, because an earlier one ${reason}`, {
    related: [context.note(earlier, "this one is chosen first")],
  });
}
