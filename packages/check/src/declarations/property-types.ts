// `#[pax]` converts each field to and from the engine's values. rustc says so once for each trait and each use.
import type { PaxType } from "@paxc/analysis";
import { changeTo, offering, type Hint, type Span } from "@paxc/diagnostics";
import { parseType, type ResolvedType, type TypeSymbol, type Written } from "@paxc/rust";
import { nameOf } from "../types/rust-types.ts";
import type { DeclarationContext } from "./context.ts";

/** The part of a field's type that the engine cannot hold. */
interface Obstacle {
  readonly name: string;
  readonly reason: string;
  readonly remedy: string;
  /** A type that can stand in its place. */
  readonly substitute?: string;
}

const STANDARD = /^(?:std|core|alloc)$/;
const CONTAINERS = new Set(["Vec", "Option", "Range"]);
const NO_VALUE = "the engine has no such value";

/** Neither these types nor the engine's traits are the project's, so it cannot implement the one for the other. */
const SUBSTITUTES = new Map([
  ["char", "String"],
  ["i128", "i64"],
  ["u128", "u64"],
  ["PathBuf", "String"],
]);
const MAPS = new Set(["HashMap", "BTreeMap"]);
const COLLECTIONS = new Set(["HashSet", "BTreeSet", "VecDeque", "LinkedList", "BinaryHeap"]);

export function checkPropertyTypes(owner: PaxType, context: DeclarationContext): void {
  const { declaration } = owner.symbol;
  if (owner.generics.length > 0) return;
  const written =
    declaration.kind === "enum"
      ? declaration.variants.flatMap(({ fields }) => fields.map(({ type }) => type))
      : // A struct's conversions pass over a field that is written as a tuple, an array or a reference.
        owner.fields.flatMap(({ type, isRustOnly }) =>
          isRustOnly || parseType(type.text).kind !== "path" ? [] : type,
        );
  for (const type of written) {
    const resolved = context.rust.resolve(type, owner.module);
    const held =
      resolved.kind === "path" &&
      /^(?:Local)?Property$/.test(nameOf(resolved)) &&
      resolved.target?.kind !== "type"
        ? resolved.arguments[0]
        : undefined;
    const obstacle = obstacleIn(held ?? resolved, held !== undefined, owner, context);
    if (!obstacle) continue;
    const place = held ? "in a property" : "a field of a `#[pax]` type";
    context.report(
      "unsupported-property-type",
      owner.module,
      type,
      `${obstacle.name} cannot be ${place}, because ${obstacle.reason}`,
      hintFor(obstacle, type, owner),
    );
  }
}

function hintFor({ name, remedy, substitute }: Obstacle, type: Written, owner: PaxType): Hint {
  const text =
    owner.symbol.declaration.kind === "enum"
      ? remedy
      : `${remedy}; or, if no template needs it, make it a plain field marked \`#[pax(rust)]\``;
  const word = substitute ? new RegExp(`(?<![\\w:])${name.replaceAll("`", "")}\\b`).exec(type.text) : null;
  if (!word) return text;
  const span: Span = { start: type.start + word.index, end: type.start + word.index + word[0].length };
  return offering(text, changeTo(substitute!, { span }));
}

function obstacleIn(
  type: ResolvedType,
  isHeld: boolean,
  owner: PaxType,
  context: DeclarationContext,
): Obstacle | undefined {
  if (type.kind === "tuple")
    return {
      name: "a tuple",
      reason: "the engine cannot read one",
      remedy: "use a `#[pax]` struct with named fields",
    };
  if (type.kind === "array") return { name: "an array", reason: NO_VALUE, remedy: "use a `Vec`" };
  if (type.kind !== "path" || !type.target) return undefined;
  const { target } = type;
  if (target.kind === "type") return undeclared(target, context);

  const name = nameOf(type);
  if (target.path.length > 1 && !STANDARD.test(target.path[0]!)) {
    const foreign = context.inPlainCrate(target, owner.module);
    return foreign && fromPlainCrate(foreign);
  }
  if (CONTAINERS.has(name)) return type.arguments[0] && obstacleIn(type.arguments[0], isHeld, owner, context);
  const quoted = `\`${name}\``;
  if (name === "f32" && isHeld)
    return { name: quoted, reason: "the engine cannot animate one", remedy: "use `f64`", substitute: "f64" };
  const substitute = SUBSTITUTES.get(name);
  if (substitute) return { name: quoted, reason: NO_VALUE, remedy: `use \`${substitute}\``, substitute };
  if (MAPS.has(name))
    return {
      name: quoted,
      reason: NO_VALUE,
      remedy: "use a `Vec` of a `#[pax]` struct that holds a key and its value",
    };
  return COLLECTIONS.has(name) ? { name: quoted, reason: NO_VALUE, remedy: "use a `Vec`" } : undefined;
}

function undeclared(symbol: TypeSymbol, context: DeclarationContext): Obstacle | undefined {
  const { kind, name } = symbol.declaration;
  if ((kind !== "struct" && kind !== "enum") || context.types.of(symbol) || context.mayConvertByHand(symbol))
    return undefined;
  return {
    name: `\`${name}\``,
    reason: "it is not marked `#[pax]`",
    remedy: `mark \`${name}\` with \`#[pax]\``,
  };
}

function fromPlainCrate({ module, declaration: { name } }: TypeSymbol): Obstacle {
  return {
    name: `\`${name}\``,
    reason: `it is not a \`#[pax]\` type, and its crate \`${module.crate.packageName}\` does not use Pax`,
    remedy: `declare a \`#[pax]\` type here with what templates need, and convert each \`${name}\` to it`,
  };
}
