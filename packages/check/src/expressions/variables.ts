import {
  meaning,
  NameIndex,
  offering,
  replacing,
  suggestName,
  wordsOf,
  type Hint,
  type Span,
} from "@paxc/diagnostics";
import {
  api,
  BASE,
  COLOR,
  type Declared,
  GLOBALS,
  INTERNAL_GLOBALS,
  ROUTE,
  type Type,
  UNKNOWN,
} from "@paxc/pax/language";
import { perObject } from "@paxc/rust";
import type { Accessor, Reference, Variable, Word } from "@paxc/syntax";
import { fieldsByName, hasMethod, keysOf, NO_NAMES, propertyNames } from "../names.ts";
import { append } from "../project.ts";
import type { Binding, Scope } from "../scope.ts";
import { fieldOf, itemOf } from "../types/access.ts";
import { alternativesOf, oneOf } from "../types/alternatives.ts";
import { mismatchesOf } from "../types/coerce.ts";
import { counted, typeName } from "../types/describe.ts";
import { expectValue, nameHint } from "./expect.ts";
import { colorNamed, enumBehind, unknownFieldHint, variantNamed } from "./hints.ts";
import { partOf, type Site } from "./infer.ts";

export function typeOfReference({ name }: Reference, site: Site): Type {
  return lookUp(name, site, { isBare: true })?.type ?? UNKNOWN;
}

export function typeOfVariable(variable: Variable, site: Site): Type {
  let type = variable.global
    ? typeOfGlobal(variable.name, site)
    : (lookUp(variable.name, site)?.type ?? UNKNOWN);
  if (variable.accessors.length > 0) site.context.project.types.recordName(variable.name, type);
  let end = variable.name.span.end;
  for (const accessor of variable.accessors) {
    type = site.context.project.types.record(
      accessor,
      typeOfAccess(type, accessor, { ...variable.span, end }, site),
    );
    end = accessor.span.end;
  }
  return type;
}

/** Reports a name that nothing binds. A bare one is a whole value, written without braces. */
export function lookUp(name: Word, site: Site, { isBare = false } = {}): Binding | undefined {
  const binding = site.scope.lookUp(name.text);
  if (binding) return binding;
  const { context } = site;
  const loop = context.loopVariables().get(name.text);
  context.report("unknown-name", name.span, `\`${context.owner.name}\` has no property \`${name.text}\``, {
    hint: loop ? outsideLoopHint(name.text, site) : unknownNameHint(name.text, site, isBare),
    related: loop ? [context.note(loop.span, `this loop declares \`${name.text}\``)] : [],
  });
  return undefined;
}

function outsideLoopHint(name: string, { scope }: Site): Hint {
  const rule = "a loop's variable can be read only inside that loop";
  const local = scope.nearestLocal(name);
  const nearest = local && meaning(local);
  return nearest ? offering(`${rule}; ${nearest.text}`, ...nearest.changes) : rule;
}

function unknownNameHint(
  name: string,
  { context, scope, property }: Site,
  isBare: boolean,
): Hint | undefined {
  const isOperand = (text: string) => /^\d+(?:px)?$/.test(text) || scope.lookUp(text) !== undefined;
  const pieces = name.split("-");
  if (pieces.length > 1 && pieces.every((piece) => isOperand(piece) || piece === "self"))
    return isBare ? wordsOf(subtractionHint(name)) : subtractionHint(name);
  if (hasMethod(context.owner, name)) {
    return `\`${name}\` is a method, and an expression can read only properties`;
  }
  const field = fieldsByName(context.owner).get(name);
  if (field)
    return field.isRustOnly
      ? "`#[pax(rust)]` hides that field from templates"
      : unknownFieldHint(name, [field.name]);
  if (name === ROUTE) return "`route` can be read only inside a `Route`";
  if (GLOBALS.has(name) || name === BASE) return isBare ? meaning(`$${name}`).text : meaning(`$${name}`);

  const takesColor = !property || mismatchesOf({ type: COLOR }, property).length === 0;
  const color = takesColor ? colorNamed(name) : undefined;
  const sameColor = color === name.toUpperCase() ? color : undefined;
  const nearest = sameColor ?? scope.nearestLocal(name) ?? variantNamed(name, property) ?? color;
  if (nearest) return meaning(nearest);
  const variant = /^[A-Z]/.test(name) && variantInScope(name, scope);
  if (variant) return meaning(variant);
  if (property && takesColor && /^[A-Z]+$/.test(name))
    return `no colour has that name; write it as \`rgb(…)\``;
  if (/^(?:null|nil|none|undefined)$/.test(name)) return meaning("None");
  const properties = propertyNames(context.owner);
  const quoting =
    isBare && property?.name === "String" ? replacing("text goes in quotes:", `"${name}"`) : undefined;
  return suggestName(name, ["true", "false"]) ?? quoting ?? nameHint(name, properties, "the properties");
}

/** Each is searched for every unknown name. */
const MOST_ENUMS = 50;

/** The enums that are the types of some names, each with those names. */
const enumsAmong = perObject((bindings: ReadonlyMap<string, Binding>) => {
  const enums = new Map<Declared, string[]>();
  for (const [name, { declared }] of bindings) {
    const type = enumBehind(declared);
    if (type) append(enums, type, name);
  }
  return [...enums].slice(0, MOST_ENUMS);
});

function variantInScope(name: string, scope: Scope): string | undefined {
  for (const [type, locals] of scope.locals().flatMap(enumsAmong)) {
    const variant = variantNamed(name, type);
    if (variant && locals.some((local) => enumBehind(scope.lookUp(local)?.declared) === type)) return variant;
  }
  return undefined;
}

function subtractionHint(name: string): Hint {
  return replacing(
    "a name may hold hyphens, so a subtraction needs spaces:",
    name.split("-").join(" - ").trim(),
  );
}

function typeOfGlobal(name: Word, { context, property, scope }: Site): Type {
  const type =
    name.text === BASE ? property?.value : (GLOBALS.get(name.text) ?? INTERNAL_GLOBALS.get(name.text));
  if (type) return type;
  const span = context.withSigil(name.span, "$");
  if (name.text === BASE) {
    context.report("unknown-name", span, "`$base` can be read only in a property's value");
    return UNKNOWN;
  }
  const names = [...GLOBALS.keys(), BASE];
  const hint = names.includes(name.text.split("-")[0]!)
    ? subtractionHint(`$${name.text}`)
    : scope.lookUp(name.text)
      ? replacing("a property has no `$`: write", name.text)
      : suggestName(
          `$${name.text}`,
          names.map((global) => `$${global}`),
        );
  context.report("unknown-name", span, `there is no global \`$${name.text}\``, { hint });
  return UNKNOWN;
}

/** `subject` is the part of the variable before the accessor. */
function typeOfAccess(owner: Type, accessor: Accessor, subject: Span, site: Site): Type {
  const position = positionOf(accessor, site);
  const options = alternativesOf({ type: owner }).map(({ type }) => type);
  const results = options.map((type) =>
    accessor.kind === "member" ? fieldOf(type, accessor.name.text) : itemOf(type, position),
  );
  const found = results.filter((type) => type !== undefined);
  if (found.length > 0) return oneOf(found);
  if (!options[0]) return UNKNOWN;
  if (accessor.kind === "member") reportField(options[0], accessor.name, subject, site);
  else reportIndex(options[0], accessor, subject, site);
  return UNKNOWN;
}

function positionOf(accessor: Accessor, site: Site): number | undefined {
  if (accessor.kind === "member") return undefined;
  const index = partOf(accessor.kind === "index" ? accessor.index : accessor.position, site);
  expectValue(site.context, index, api.NUMERIC, { subject: "an index" });
  return index.type.kind === "number" ? index.type.constant : undefined;
}

function reportField(owner: Type, name: Word, subject: Span, { context }: Site): void {
  const declared = owner.kind === "struct" ? owner.declared : undefined;
  const fields =
    owner.kind === "object"
      ? new NameIndex(owner.fields.map(({ name }) => name))
      : declared
        ? keysOf(declared.fields!())
        : NO_NAMES;
  const text = context.textOf(subject);
  let hint = unknownFieldHint(name.text, fields);
  if (name.text.includes("-") && fields.has(name.text.split("-")[0]!)) hint = subtractionHint(name.text);
  if (owner.kind === "option")
    hint = "an expression cannot look inside an `Option`; give the field a property of its own";
  if (owner.kind === "list") {
    hint = /^(?:len|length|count|size)$/.test(name.text)
      ? replacing("write", `Math::len(${text})`, { span: { start: subject.start, end: name.span.end } })
      : `choose an item first: \`${text}[0].${name.text}\``;
  }
  context.report("unknown-field", name.span, `\`${typeName(owner)}\` has no field \`${name.text}\``, {
    hint,
    related: [context.project.note(declared?.declaration, `\`${typeName(owner)}\` is declared here`)],
  });
}

function reportIndex(owner: Type, accessor: Accessor, subject: Span, { context }: Site): void {
  const text = context.textOf(subject);
  if (owner.kind !== "list" && owner.kind !== "tuple") {
    return context.report(
      "mismatched-type",
      subject,
      `only a list can be indexed, but \`${text}\` is \`${typeName(owner)}\``,
    );
  }
  const span = accessor.kind === "index" ? accessor.index.span : accessor.span;
  const extent = owner.kind === "tuple" ? `has ${counted(owner.items.length, "item")}` : "counts from 0";
  context.report("value-out-of-range", span, `this index is out of range: \`${text}\` ${extent}`);
}
