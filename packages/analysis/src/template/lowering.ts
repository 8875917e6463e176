import {
  adviceFrom,
  diagnose,
  LineIndex,
  placeOf,
  type Code,
  type Diagnostic,
  type Hint,
  type SourceFile,
  type Span,
} from "@paxc/diagnostics";
import type {
  ExpressionInfo,
  LocationInfo,
  PropertyDefinition,
  RouteBranchDescriptor,
  TemplateNodeDefinition,
  Token,
  TypeId,
  ValueDefinition,
} from "@paxc/pax";
import type { Template, Word } from "@paxc/syntax";

/** What lowering needs to know of the component that a tag names. */
export interface ResolvedTag {
  readonly typeId: TypeId;
  readonly routeBranch: RouteBranchDescriptor | null;
  /** From the type table. */
  readonly properties: readonly PropertyDefinition[];
}

export interface TemplateInput {
  /** The file that `tree` was parsed from. */
  readonly source: SourceFile;
  readonly tree: Template;
  /** The component whose template this is. */
  readonly typeId: TypeId;
  /** The manifest's `template_source_file_path`. */
  readonly filePath: string | null;
  /** Undefined for an unknown tag, which the caller reports. */
  readonly resolveTag: (name: string) => ResolvedTag | undefined;
}

/** What every part of one template's lowering shares. */
export class Lowering {
  readonly input: TemplateInput;
  readonly diagnostics: Diagnostic[] = [];
  readonly origins = new Map<Token | ValueDefinition, Span>();
  readonly expressions = new Map<ExpressionInfo, Span>();
  readonly properties = new Map<TemplateNodeDefinition, readonly PropertyDefinition[]>();
  readonly #lines: LineIndex;
  readonly #reported = new Set<string>();

  constructor(input: TemplateInput) {
    this.input = input;
    this.#lines = new LineIndex(this.textOf(input.tree.span));
  }

  textOf({ start, end }: Span): string {
    return this.input.source.text.slice(start, end);
  }

  /** Whether white space follows. Pax takes it into some numbers, and then cannot read them. */
  isFollowedBySpace({ end }: Span): boolean {
    return /\s/.test(this.input.source.text.charAt(end));
  }

  location({ start, end }: Span): LocationInfo {
    return { start_line_col: this.#lineAndColumn(start), end_line_col: this.#lineAndColumn(end) };
  }

  token({ text, span }: Word): Token {
    const token = { token_value: text, token_location: this.location(span) };
    this.origins.set(token, span);
    return token;
  }

  /** A value may be lowered more than once, so a repeat is dropped. */
  report(code: Code, span: Span, message: string, hint?: Hint): void {
    const key = `${code} ${span.start} ${message}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    const place = placeOf(this.input.source, span);
    this.diagnostics.push(diagnose(code, place, message, adviceFrom(hint, this.input.source, place)));
  }

  #lineAndColumn(offset: number): [number, number] {
    const { line, column } = this.#lines.positionOf(offset - this.input.tree.span.start);
    return [line - 1, column - 1];
  }
}
