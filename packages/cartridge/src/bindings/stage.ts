import type { Declarations, PaxType } from "@paxc/analysis";
import type { TypeId } from "@paxc/pax";
import type { Module } from "@paxc/rust";
import { relative } from "node:path/posix";
import { commentText, identifier, stringLiteral } from "../rust/text.ts";
import render from "./stage.hbs";

/** The Rust type behind a gallery's previews, which reports the events that reach it. */
export interface Stage {
  readonly id: TypeId;
  readonly events: readonly StageEvent[];
}

export interface StageEvent {
  readonly name: string;
  readonly handler: string;
  /** The type that the event carries, and the field of it to report. */
  readonly value?: { readonly type: string; readonly field: string } | undefined;
}

export function stageToRust({ id, events }: Stage): string {
  return render({
    id: stringLiteral(id._type_id),
    events: events.map(({ name, handler, value }) => ({
      name: stringLiteral(name),
      handler: identifier(handler),
      value: value && { type: identifier(value.type), field: identifier(value.field) },
    })),
  }).trimEnd();
}

/** A library has no `runnable!`, so pax-macro includes the bindings after one of its `#[pax]` types, if it has any. */
export function includingType({
  symbols,
  types,
}: Declarations): { module: Module; heading: string } | undefined {
  const own = types.inCrate(symbols.graph.root);
  const isUnique = ({ name, module }: PaxType) =>
    own.filter((other) => other.name === name && other.module.file === module.file).length === 1;
  const type = own.find(isUnique);
  if (!type) return undefined;
  const file = relative(`/${type.crate.directory}`, `/${type.module.file}`);
  return { module: type.module, heading: commentText(`${type.name} in ${file}`) };
}
