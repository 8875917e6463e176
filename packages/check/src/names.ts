// Indexes of names, each made once, so that a mistake costs no more where there are many names to choose from.
import type { PaxType } from "@paxc/analysis";
import { NameIndex } from "@paxc/diagnostics";
import { perObject, plainName } from "@paxc/rust";

/** A hint lists no more names than this, or the output would grow as mistakes times names. */
export const MOST_LISTED = 20;

export const NO_NAMES = new NameIndex([]);

export const keysOf = perObject((map: ReadonlyMap<string, unknown>) => new NameIndex(map.keys()));

/** The first of each name, without any `r#`. */
const byPlainName = <Item extends { readonly name: string }>(items: readonly Item[]) =>
  new Map(items.toReversed().map((item) => [plainName(item.name), item]));

export const methodsByName = perObject(({ methods }: PaxType) => byPlainName(methods));

export const fieldsByName = perObject(({ fields }: PaxType) => byPlainName(fields));

export const hasMethod = (type: PaxType, name: string): boolean =>
  methodsByName(type).get(name)?.name === name;

export const handlerNames = perObject(
  ({ methods }: PaxType) => new NameIndex(methods.filter(({ receiver }) => receiver).map(({ name }) => name)),
);

/** The fields that templates can see. */
export const propertyNames = perObject(
  ({ fields }: PaxType) =>
    new NameIndex(fields.filter(({ isRustOnly }) => !isRustOnly).map(({ name }) => name)),
);
