import { analyse, type Analysis, type PaxType } from "@paxc/analysis";
import { check, type ExpressionTypes, RustTypes } from "@paxc/check";
import type { Diagnostic } from "@paxc/diagnostics";
import type { Declaration, Member } from "@paxc/pax/language";
import type { Snapshot } from "../projects.ts";
import type { Place } from "../workspace/workspace.ts";
import { type Key, keyAt } from "./name-index.ts";

/** One crate's analysis, with its unused components and its previews. */
export class CrateView {
  readonly snapshot: Snapshot;
  readonly analysis: Analysis;
  readonly expressionTypes: ExpressionTypes;
  readonly diagnostics: readonly Diagnostic[];
  readonly rust: RustTypes;
  /** Those of the crate and of its libraries. */
  readonly types: readonly PaxType[];

  constructor(snapshot: Snapshot) {
    const { graph, sources } = snapshot.input;
    this.snapshot = snapshot;
    this.analysis = analyse(snapshot.input, { includeUnused: true, withPreviews: true });
    ({ types: this.expressionTypes, diagnostics: this.diagnostics } = check(this.analysis, sources));
    const { types } = this.analysis;
    this.rust = RustTypes.of(types);
    this.types = [graph.root, ...types.libraries().map(({ id }) => id)].flatMap((id) => types.inCrate(id));
  }

  placeOf({ file, span }: Declaration): Place {
    return { path: this.snapshot.input.sources.realPath(file), span };
  }

  keyOf(declaration: Declaration): Key {
    return keyAt(this.placeOf(declaration));
  }

  keyOfType({ module, symbol, isPreview, name }: PaxType): Key {
    const key = this.keyOf({ file: module.file, span: symbol.declaration.span });
    return isPreview ? `${key}:${name}` : key;
  }

  fieldsOf(type: PaxType): ReadonlyMap<string, Member> {
    return this.rust.declaredOf(type).fields?.() ?? new Map();
  }
}
