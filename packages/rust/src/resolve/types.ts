import { parseType } from "../parse/type-syntax.ts";
import type { External, Module, ResolvedType, TypeSymbol, TypeSyntax } from "../symbol.ts";
import type { Resolver } from "./resolver.ts";

const PRIMITIVE = /^(?:[ui](?:8|16|32|64|128|size)|f32|f64|bool|char|str)$/;

const PRELUDE = new Map([
  ["Box", "boxed"],
  ["Option", "option"],
  ["Result", "result"],
  ["String", "string"],
  ["Vec", "vec"],
]);

interface Scope {
  readonly module: Module;
  /** The arguments of the alias that is being expanded. */
  readonly parameters: ReadonlyMap<string, ResolvedType>;
  /** rustc refuses an alias that contains itself; we only need to stop. */
  readonly expanding: readonly TypeSymbol[];
}

/** What a type means when it is written in `module`. */
export function resolveType(resolver: Resolver, module: Module, type: string | TypeSyntax): ResolvedType {
  const syntax = typeof type === "string" ? parseType(type) : type;
  return resolveIn(resolver, { module, parameters: new Map(), expanding: [] }, syntax);
}

function resolveIn(resolver: Resolver, scope: Scope, type: TypeSyntax): ResolvedType {
  const inner = (part: TypeSyntax): ResolvedType => resolveIn(resolver, scope, part);
  switch (type.kind) {
    case "other":
      return type;
    case "reference":
      return { ...type, to: inner(type.to) };
    case "tuple":
      return { ...type, elements: type.elements.map(inner) };
    case "array":
      return { ...type, element: inner(type.element) };
    case "path": {
      const parameter = type.path.length === 1 && scope.parameters.get(type.path[0]!);
      if (parameter) return parameter;
      const found = resolver.resolve(scope.module, type.path);
      const isPrimitiveModule = found?.kind === "external" && PRIMITIVE.test(found.path.at(-1)!);
      const target = found && found.kind !== "module" && !isPrimitiveModule ? found : builtIn(type.path);
      const resolved = { ...type, target, arguments: type.arguments.map(inner) };
      return (target?.kind === "type" && expand(resolver, scope, target, resolved.arguments)) || resolved;
    }
  }
}

function builtIn(path: readonly string[]): External | undefined {
  const name = path.at(-1)!;
  if (PRIMITIVE.test(name)) return { kind: "external", path: [name] };
  const module = path.length === 1 && PRELUDE.get(name);
  return module ? { kind: "external", path: ["std", module, name] } : undefined;
}

function expand(
  resolver: Resolver,
  { expanding }: Scope,
  alias: TypeSymbol,
  given: readonly ResolvedType[],
): ResolvedType | undefined {
  const { declaration, module } = alias;
  if (declaration.kind !== "alias" || expanding.includes(alias)) return undefined;
  const parameters = new Map<string, ResolvedType>();
  const scope = { module, parameters, expanding: [...expanding, alias] };
  declaration.generics
    .filter(({ kind }) => kind !== "lifetime")
    .forEach(({ name, default: fallback }, position) => {
      const value = given[position] ?? (fallback && resolveIn(resolver, scope, parseType(fallback)));
      if (value) parameters.set(name, value);
    });
  return resolveIn(resolver, scope, parseType(declaration.type.text));
}

/** Each declared type that a type names, outermost first. */
export function symbolsIn(type: ResolvedType): TypeSymbol[] {
  switch (type.kind) {
    case "other":
      return [];
    case "reference":
      return symbolsIn(type.to);
    case "tuple":
      return type.elements.flatMap(symbolsIn);
    case "array":
      return symbolsIn(type.element);
    case "path":
      return [...(type.target?.kind === "type" ? [type.target] : []), ...type.arguments.flatMap(symbolsIn)];
  }
}
