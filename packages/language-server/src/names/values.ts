import type { PaxType } from "@paxc/analysis";
import type { Span } from "@paxc/diagnostics";
import type { Declared, Member, Type } from "@paxc/pax/language";
import type {
  Call,
  EnumLiteral,
  Expression,
  Gradient,
  ObjectExpression,
  ObjectLiteral,
  TimelineTarget,
  Track,
  TrackEntry,
  Value,
  Variable,
  Word,
} from "@paxc/syntax";
import type { Recorder } from "./recorder.ts";
import { lookUp, type Scope } from "./scopes.ts";

/** The types that a value's place takes. Undefined if they are not known. */
export type Expected = readonly Declared[] | undefined;

export function indexValue(
  node: Expression | Value,
  expected: Expected,
  scope: Scope,
  recorder: Recorder,
): void {
  const visit = (inner: Expression | Value | null, types: Expected) => {
    if (inner) indexValue(inner, types, scope, recorder);
  };
  switch (node.kind) {
    case "number":
    case "string":
    case "boolean":
    case "named-color":
    case "color":
      return;
    case "option":
      return visit(node.value, expected);
    case "braced":
      return visit(node.expression, expected);
    case "group":
      return visit(node.inner, expected);
    case "prefix":
      return visit(node.operand, []);
    case "infix":
      return [node.left, node.right].forEach((it) =>
        visit(it, node.operator.text === "??" ? expected : undefined),
      );
    case "range":
      return [node.from, node.to].forEach((it) => visit(it, []));
    case "color-call":
      return node.args.forEach((it) => visit(it, []));
    case "ternary":
      visit(node.condition, []);
      return [node.whenTrue, node.whenFalse].forEach((it) => visit(it, expected));
    case "tuple":
    case "list":
    case "tuple-expression":
    case "list-expression":
      return node.items.forEach((it) => visit(it, expected));
    case "gradient":
      return indexEntries(node.entries, [], scope, recorder);
    case "inline-timeline":
      return indexEntries(node.entries, expected, scope, recorder);
    case "object":
    case "object-expression":
      return indexObject(node, expected, scope, recorder);
    case "enum":
    case "call":
      indexCall(node, scope, recorder);
      break;
    case "reference":
      recorder.add("property", node.name, lookUp(scope, node.name.text));
      break;
    case "variable":
      indexVariable(node, scope, recorder);
      break;
    default:
      node satisfies never;
  }
  noteConversion(recorder.view.expressionTypes.of(node), expected ?? [], node.span, recorder);
}

/** The values directly in a timeline, a track or a gradient. `expected` is for keyframes. */
export function indexEntries(
  entries: readonly (TrackEntry | Track | TimelineTarget | Gradient["entries"][number])[],
  expected: Expected,
  scope: Scope,
  recorder: Recorder,
): void {
  for (const entry of entries) {
    if (entry.kind === "keyframe") indexValue(entry.value, expected, scope, recorder);
    if (entry.kind === "setting") indexValue(entry.value, [], scope, recorder);
    if (entry.kind === "stop") indexValue(entry.color, [], scope, recorder);
    if (entry.kind === "shape") indexEntries(entry.entries, [], scope, recorder);
  }
}

function indexVariable({ global, name, accessors }: Variable, scope: Scope, recorder: Recorder): void {
  if (!global) recorder.add("property", name, lookUp(scope, name.text));
  const { view } = recorder;
  let owner = view.expressionTypes.ofName(name);
  for (const accessor of accessors) {
    if (accessor.kind === "index") indexValue(accessor.index, [], scope, recorder);
    if (accessor.kind === "member") {
      const fields = owner.kind === "struct" ? fieldsNamed([owner.declared], accessor.name.text) : [];
      const isUncertain = owner.kind === "unknown" || owner.kind === "either";
      recorder.add("property", accessor.name, keysOf(fields, recorder), { isUncertain });
    }
    owner = view.expressionTypes.of(accessor);
  }
}

function indexObject(
  node: ObjectLiteral | ObjectExpression,
  expected: Expected,
  scope: Scope,
  recorder: Recorder,
): void {
  const named = node.type
    ? indexTypeName(node.type, recorder).map((type) => recorder.view.rust.declaredOf(type))
    : [];
  const types = withParts([...named, ...(expected ?? [])]);
  const isHidden = !expected || types.some(({ value, identity }) => value.kind === "unknown" && !identity);
  for (const entry of node.kind === "object" ? node.entries : node.fields) {
    if (entry.kind === "comment") continue;
    const fields = fieldsNamed(types, entry.name.text);
    const isUncertain = isHidden && fields.length === 0;
    recorder.add("property", entry.name, keysOf(fields, recorder), { isUncertain });
    indexValue(entry.value, isUncertain ? undefined : fields.map(({ type }) => type), scope, recorder);
  }
}

function indexCall({ path, args }: Call | EnumLiteral, scope: Scope, recorder: Recorder): void {
  const { rust } = recorder.view;
  const name = path.at(-1)!.text;
  const types = path.length > 1 ? indexTypeName(path.at(-2)!, recorder) : [];
  const signatures = types.flatMap(
    (type) => rust.declaredOf(type).variants?.().get(name) ?? rust.helpersOf(type).get(name) ?? [],
  );
  args?.forEach((argument, at) =>
    indexValue(
      argument,
      signatures.flatMap(({ parameters }) => parameters[at] ?? []),
      scope,
      recorder,
    ),
  );
}

/** The engine goes by the name alone, so a type needs no import. */
function indexTypeName(name: Word, recorder: Recorder): PaxType[] {
  const { view, component } = recorder;
  const imported = view.analysis.names.tag(component.type.module, name.text);
  const types = imported ? [imported] : view.types.filter((type) => type.name === name.text);
  recorder.add(
    "type",
    name,
    types.map((type) => view.keyOfType(type)),
  );
  return types;
}

/** The engine converts one struct to another by their fields' names, which ties those names together. */
function noteConversion(
  given: Type,
  expected: readonly Declared[],
  span: Span,
  recorder: Recorder,
  seen = new Set<Type>(),
): void {
  if (seen.has(given)) return;
  const descend = (type: Type, types = expected) =>
    noteConversion(type, types, span, recorder, new Set([...seen, given]));
  if (given.kind === "list") descend(given.item);
  if (given.kind === "option" && given.some) descend(given.some.type);
  if (given.kind === "tuple") for (const { type } of given.items) descend(type);
  if (given.kind !== "struct" && given.kind !== "object") return;

  const source = given.kind === "struct" ? given.declared : undefined;
  const types = withParts(expected);
  if (source && types.some(({ identity }) => identity === source.identity)) return;
  const names =
    given.kind === "object" ? given.fields.map(({ name }) => name) : [...(source?.fields?.().keys() ?? [])];
  for (const name of names) {
    const [from, to] = [fieldsNamed(source ? [source] : [], name), fieldsNamed(types, name)];
    if (to.length === 0) continue;
    for (const key of keysOf([...from, ...to], recorder))
      recorder.obstruct(key, span, `converts a value to another type by the name of its field \`${name}\``);
    if (from[0])
      descend(
        from[0].type.value,
        to.map(({ type }) => type),
      );
  }
}

/** Types with those that they hold, as an item, an option or a part of a tuple. */
function withParts(types: readonly Declared[]): Declared[] {
  const found = new Set(types);
  for (const { coercion } of found)
    for (const next of [coercion?.list?.item, coercion?.otherwise, ...(coercion?.tuple ?? [])])
      if (next) found.add(next);
  return [...found];
}

const fieldsNamed = (types: readonly Declared[], name: string): Member[] =>
  types.flatMap(({ fields }) => fields?.().get(name) ?? []);

const keysOf = (fields: readonly Member[], { view }: Recorder) =>
  fields.flatMap(({ declaration }) => (declaration ? view.keyOf(declaration) : []));
