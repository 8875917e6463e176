import type { Declarations, PaxType } from "@paxc/analysis";
import { fieldOf, itemOf, loopItemOf, RustTypes } from "@paxc/check";
import {
  API_TYPES,
  BUILT_IN_FUNCTIONS,
  COMMON_PROPERTIES,
  type Declared,
  EVENTS,
  GLOBALS,
  type Member,
  numberOf,
  type Type,
  UNKNOWN,
} from "@paxc/pax/language";
import { CompletionItemKind as Kind } from "vscode-languageserver";
import { COLOR_NAMES } from "@paxc/pax";
import { eventsOf } from "@paxc/preview";
import { type CursorContext, contextAfter, type Owner } from "./cursor.ts";
import {
  callable,
  keywords,
  type TemplateSymbol,
  members,
  acceptedTypes,
  typeSymbol,
  variable,
} from "./symbols.ts";
import { projectNamesOf } from "./project-names.ts";
import type { Snapshot } from "./projects.ts";
import type { TemplateText } from "./templates.ts";

const UNITS = ["px", "%", "deg", "rad", "ms", "s", "f"];
const UNITS_BY_KIND: Readonly<Record<string, readonly string[]>> = {
  size: ["px", "%"],
  rotation: ["deg", "rad"],
  duration: ["ms", "s", "f"],
};

/** A name with the fields and indexes that follow it, up to a last `.`. */
const CHAIN = /(\$?[A-Za-z_][\w-]*(?:\.[\w-]+|\[[^[\]]*\])*)\.$/;
const STEP = /^\$?[\w-]+|\.[\w-]+|\[[^\]]*\]/g;

/** The names that one template can use. */
export class TemplateScope {
  readonly #snapshot: Snapshot;
  readonly #template: TemplateText;
  readonly #types: readonly PaxType[];
  readonly #names: Declarations["names"];
  readonly #rust: RustTypes;

  constructor(snapshot: Snapshot, template: TemplateText) {
    const { types, names } = snapshot.declarations;
    this.#snapshot = snapshot;
    this.#template = template;
    this.#types = [template.owner.crate, ...types.libraries()].flatMap(({ id }) => types.inCrate(id));
    this.#names = names;
    this.#rust = RustTypes.of(types);
  }

  /** The symbols that are valid for a word that starts at this offset of the file. */
  at(offset: number, known?: CursorContext): TemplateSymbol[] {
    const before = this.#template.text.slice(this.#template.span.start, offset);
    const cursor = known ?? contextAfter(before);
    const line = before.slice(-300);
    const field = () => this.#fields(cursor.owner, cursor.path);
    switch (cursor.expects) {
      case "nothing":
      case "selector":
      case "string":
        return [];
      case "node":
        return line.endsWith("@") ? keywords("settings", "timeline") : keywords("if", "else", "for", "slot");
      case "tag":
        return this.#components(this.#names.tagsFor(this.#template.owner.module));
      case "closing-tag":
        return this.#components(cursor.openTags.slice(-1));
      case "rule":
        return line.endsWith("@") ? events(": ") : keywords("if", "else");
      case "name":
        if (line.endsWith("@"))
          return [...this.#customEvents(cursor.owner), ...events("="), ...keywords("in", "out")];
        return cursor.path.length === 0 && cursor.owner && "tag" in cursor.owner
          ? [...members(field(), "="), ...keywords("id", "class")]
          : members(field(), ": ");
      case "name-or-expression":
        return [...(/[$.:]$/.test(line) ? [] : members(field(), ": ")), ...this.#values(cursor, line)];
      case "value":
      case "expression":
        return this.#values(cursor, line);
    }
  }

  #components(tags: readonly string[]): TemplateSymbol[] {
    return [...new Set(tags)].flatMap((tag) => {
      const type = this.#names.tag(this.#template.owner.module, tag);
      return type ? typeSymbol(tag, type) : [];
    });
  }

  /** The properties of an element, or the fields of the block at `path` in one. */
  #fields(owner: Owner | undefined, path: readonly string[]): Map<string, Member> {
    const own = this.componentsOf(owner).flatMap((type) => [...this.#rust.declaredOf(type).fields!()]);
    let fields = new Map([...own.filter(([, { isPlain }]) => !isPlain), ...(owner ? COMMON_PROPERTIES : [])]);
    for (const name of path) {
      fields = new Map(acceptedTypes(fields.get(name)?.type).flatMap((type) => [...(type.fields?.() ?? [])]));
    }
    return fields;
  }

  /** Those whose properties a tag or a rule sets. */
  componentsOf(owner: Owner | undefined): PaxType[] {
    const component = this.#template.owner;
    if (!owner) return [];
    if ("tag" in owner) return [this.#names.tag(component.module, owner.tag) ?? []].flat();
    if (!/^[.#]/.test(owner.selector)) return [component];
    return projectNamesOf(this.#snapshot).selectableIn(component).get(owner.selector) ?? [];
  }

  #customEvents(owner: Owner | undefined): TemplateSymbol[] {
    if (!owner || !("tag" in owner)) return [];
    const { sentBy } = eventsOf(this.#snapshot.input, this.#snapshot.declarations);
    return this.componentsOf(owner)
      .flatMap(({ typeId }) => sentBy.get(typeId._type_id) ?? [])
      .map((name) => ({ name, kind: Kind.Event, signature: `sent by ${owner.tag}`, suffix: "=" }));
  }

  #values(cursor: CursorContext, line: string): TemplateSymbol[] {
    const key = cursor.path.at(-1);
    if (key?.startsWith("@")) return this.#handlers();
    const scope = /([A-Za-z_]\w*)::$/.exec(line)?.[1];
    if (scope) return this.#inNamespace(scope);
    const expected = acceptedTypes(
      key === undefined ? undefined : this.#fields(cursor.owner, cursor.path.slice(0, -1)).get(key)?.type,
    );
    if (/(?<![\w$-])-?[\d.]*\d$|\)$/.test(line)) return units(expected);
    if (line.endsWith("$"))
      return [...GLOBALS, ["base", expected[0]?.value ?? UNKNOWN] as const].map(([name, type]) => ({
        ...variable(`$${name}`, type),
        name,
      }));
    if (line.endsWith("@")) return keywords("timeline", "gradient");

    const names = this.#inScope(cursor);
    const chain = CHAIN.exec(line)?.[1];
    if (chain === "self" || chain === "this" || line.endsWith("bind:")) return names;
    if (chain) return fieldSymbolsOf(typeOfChain(chain, names));
    return [...constants(expected), ...names, ...this.#namespaces()];
  }

  #handlers(): TemplateSymbol[] {
    const methods = this.#template.owner.methods.filter(
      ({ receiver, parameters }) => receiver && parameters[0]?.type.text.includes("NodeContext"),
    );
    return methods.map(({ name, receiver, parameters, module, span }) => {
      const signature = `fn ${name}(${[receiver, ...parameters.map(({ type }) => type.text)].join(", ")})`;
      return { name, kind: Kind.Method, signature, declaration: { file: module.file, span } };
    });
  }

  /** The innermost come first. */
  #inScope({ loops }: CursorContext): TemplateSymbol[] {
    const { owner, file, text, span } = this.#template;
    const names = members([...this.#rust.declaredOf(owner).fields!()].filter(([, { isPlain }]) => !isPlain));
    for (const { item, index, source, start } of loops) {
      const declare = (name: string, type: Type) => {
        const header = span.start + start + "for".length;
        const at = header + text.slice(header).search(new RegExp(`(?<![\\w-])${name}(?![\\w-])`));
        return variable(name, type, { file, span: { start: at, end: at + name.length } });
      };
      const type = loopItemOf(source.includes("..") ? { kind: "range" } : typeOfChain(source, names));
      names.unshift(declare(item, type), ...(index ? [declare(index, numberOf("usize"))] : []));
    }
    return names;
  }

  #namespaces(): TemplateSymbol[] {
    const declared = this.#types.filter(({ role, hasHelpers }) => role.kind === "enum" || hasHelpers);
    const builtIn = [
      ...BUILT_IN_FUNCTIONS.keys(),
      ...[...API_TYPES].filter(([, type]) => type.variants).map(([name]) => name),
    ];
    return [
      ...declared.map((type) => typeSymbol(type.name, type)),
      ...[...new Set(builtIn)].map((name) => ({ name, kind: Kind.Module })),
    ];
  }

  #inNamespace(scope: string): TemplateSymbol[] {
    const types = this.#types.filter(({ name }) => name === scope);
    const variants = [API_TYPES.get(scope), ...types.map((type) => this.#rust.declaredOf(type))].flatMap(
      (type) => [...(type?.variants?.() ?? [])],
    );
    const functions = [
      BUILT_IN_FUNCTIONS.get(scope),
      ...types.map((type) => this.#rust.helpersOf(type)),
    ].flatMap((it) => [...(it ?? [])]);
    return [
      ...variants.map(([name, signature]) => callable(scope, name, signature)),
      ...functions.map(([name, signature]) => callable(scope, name, signature, signature.result([]))),
    ];
  }
}

function events(suffix: string): TemplateSymbol[] {
  return [...EVENTS].map(([name, sent]) => ({
    name,
    kind: Kind.Event,
    signature: sent ? `Event<${sent}>` : undefined,
    suffix,
  }));
}

function units(expected: readonly Declared[]): TemplateSymbol[] {
  const fitting = UNITS_BY_KIND[expected[0]?.value.kind ?? ""] ?? UNITS;
  return fitting.map((name) => ({ name, kind: Kind.Unit }));
}

/** The literals that suit the property. */
function constants(expected: readonly Declared[]): TemplateSymbol[] {
  return expected.flatMap(({ name: scope, value, variants }): TemplateSymbol[] => {
    if (value.kind === "bool") return keywords("true", "false");
    if (value.kind === "color") return COLOR_NAMES.map((name) => ({ name, kind: Kind.Color }));
    const all = value.kind === "enum" ? [...(variants?.() ?? [])] : [];
    return all.map(([name, signature]) => ({
      ...callable(scope, name, signature),
      name: `${scope}::${name}`,
    }));
  });
}

function fieldSymbolsOf(type: Type): TemplateSymbol[] {
  if (type.kind === "struct") return members(type.declared.fields?.() ?? []);
  return type.kind === "object" ? type.fields.map((field) => variable(field.name, field.type)) : [];
}

function typeOfChain(chain: string, names: readonly TemplateSymbol[]): Type {
  const [root = "", ...steps] = chain.replace(/^(?:self|this)\./, "").match(STEP) ?? [];
  const first = root.startsWith("$")
    ? GLOBALS.get(root.slice(1))
    : names.find(({ name }) => name === root)?.type;
  const follow = (type: Type, step: string) =>
    (step.startsWith(".") ? fieldOf(type, step.slice(1)) : itemOf(type, undefined)) ?? UNKNOWN;
  return steps.reduce(follow, first ?? UNKNOWN);
}
