import { type PaxType, previewsOf, templateCandidates } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import { inlinedTemplates } from "@paxc/rust";
import type { Snapshot } from "./projects.ts";

/** Where a component's template is written. */
export interface TemplateText {
  readonly owner: PaxType;
  readonly file: string;
  /** The whole file's text. */
  readonly text: string;
  readonly span: Span;
}

/** The crate's templates and previews, and the templates of its path dependencies. */
export function templatesOf({ declarations, input }: Snapshot): TemplateText[] {
  const [{ types }, { graph, sources }] = [declarations, input];
  const crates = [graph.crates[graph.root]!, ...types.libraries().filter(({ checksum }) => !checksum)];
  return crates
    .flatMap(({ id }) => types.inCrate(id))
    .concat(previewsOf(input, declarations))
    .flatMap((owner) => {
      if (owner.role.kind !== "component" || owner.role.template.kind === "svg") return [];
      const origin = owner.role.template;
      const files = "path" in origin ? templateCandidates(owner, origin.path) : [owner.module.file];
      const file = files.find((path) => sources.read(path) !== undefined);
      if (file === undefined) return [];
      const text = sources.read(file)!;
      return { owner, file, text, span: "path" in origin ? { start: 0, end: text.length } : origin.span };
    });
}

/** The templates in one file, for requests that need no project. */
export function templateSpans(path: string, text: string): Span[] {
  return path.endsWith(".rs") ? [...inlinedTemplates(text)] : [{ start: 0, end: text.length }];
}
