export type Severity = "error" | "warning";

export interface CatalogueEntry {
  /** An error cannot be built. A mistake that pax-cli builds is a warning. */
  readonly severity: Severity;
  /** The edition of checks that brought this warning, if it is not the first. */
  readonly since?: number;
  /** One line, for the index of codes. */
  readonly summary: string;
  /** Markdown: the cause, and how to fix it. */
  readonly explanation: string;
}

export type CatalogueSection = Readonly<Record<string, CatalogueEntry>>;
