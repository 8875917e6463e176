import type { ExpressionOrigin } from "@paxc/analysis";
import type { ExpressionInfo, PaxExpression, ValueDefinition } from "@paxc/pax";
import type { Type } from "@paxc/pax/language";
import type { Callees } from "./callees.ts";
import type { Closures } from "./closures.ts";
import { fold } from "./fold.ts";
import { type Names, type Separated, separateInputs } from "./inputs.ts";
import { lower } from "./lower.ts";
import { literal, literalOf, primary, read, readOf, sizeOf } from "./tree.ts";
import { boxed, runtime } from "./typed.ts";

/** rustc's stack, and its time, set a limit to one function. */
const MOST_NODES = 400;

/** Where an expression stands. */
export interface Position {
  readonly names: Names;
  /** Who calls its closure. Which of them evaluates a rule in `@settings` depends on the element. */
  readonly caller: "bindings" | "engine" | "either";
  /** It is a layer of a `fill` or `stroke`. */
  readonly isLayer?: boolean;
}

/** An expression that depends on something. */
export interface ExpressionReport extends ExpressionOrigin {
  /** Why it is left to the interpreter, if it is. */
  readonly reason?: string;
}

export class ExpressionCompiler {
  readonly reports: ExpressionReport[] = [];
  readonly #callees: Callees;
  readonly #closures: Closures;
  readonly #originOf: (info?: ExpressionInfo) => ExpressionOrigin;

  constructor(callees: Callees, closures: Closures, originOf: (info?: ExpressionInfo) => ExpressionOrigin) {
    this.#callees = callees;
    this.#closures = closures;
    this.#originOf = originOf;
  }

  /** What takes its place in the program. It keeps its dependencies, so is evaluated just as often. */
  compile(info: ExpressionInfo, position: Position): ExpressionInfo {
    return this.#compileFolded(fold(info.expression, this.#callees.isVariant), info, position);
  }

  #compileFolded(folded: PaxExpression, info: ExpressionInfo, position: Position): ExpressionInfo {
    if (info.dependencies.length === 0) return { ...info, expression: folded };
    const origin = this.#originOf(info);
    const separated = separateInputs(folded, position.names);
    const reason = literalOf(folded) ? undefined : obstacleTo(separated, info, position);
    this.reports.push(reason ? { ...origin, reason } : origin);
    return {
      ...info,
      expression: reason || literalOf(folded) ? folded : this.#call(separated, origin, position),
    };
  }

  /** As `compile`, where the engine also takes a bare name, which it follows with no interpreter. */
  compileValue(info: ExpressionInfo, position: Position): ValueDefinition {
    const folded = fold(info.expression, this.#callees.isVariant);
    const { name, accessors } = readOf(folded) ?? {};
    const type = name === undefined || accessors?.length ? undefined : position.names(name);
    if (!type || info.dependencies.some((it) => it !== name) || (position.isLayer && isPaint(type))) {
      return { Expression: this.#compileFolded(folded, info, position) };
    }
    this.reports.push(this.#originOf(info));
    return { Identifier: { name: name! } };
  }

  /** A bare name needs no closure, unless that is what lets a layer last. */
  compileName(written: string, position: Position): ValueDefinition {
    const name = written.replace(/^(?:self|this)\./, "");
    const type = position.isLayer ? position.names(name) : undefined;
    if (!type || !isPaint(type)) return { Identifier: { name: written } };
    const origin = { ...this.#originOf(), text: written };
    const expression = this.#call(separateInputs(read(name), position.names), origin, position);
    return { Expression: { expression, dependencies: [name] } };
  }

  leave(info: ExpressionInfo, reason: string): void {
    if (info.dependencies.length > 0) this.reports.push({ ...this.#originOf(info), reason });
  }

  typeOf({ expression }: ExpressionInfo, names: Names): Type {
    const { parameterized, inputs } = separateInputs(fold(expression, this.#callees.isVariant), names);
    return lower(parameterized, { inputs, callees: this.#callees }).type;
  }

  #call(
    { parameterized, inputs }: Separated,
    origin: ExpressionOrigin,
    { isLayer = false }: Position,
  ): PaxExpression {
    const value = lower(parameterized, { inputs, callees: this.#callees });
    const body = runtime("Some", boxed(value)).text;
    const closure = { body, parameterized, takesInputs: /\bit\./.test(body) };
    const site = this.#closures.add(closure, { origin, isPaint: isLayer && isPaint(value.type) });
    const args = [literal({ Numeric: site }), ...inputs.map(({ expression }) => expression)];
    return primary({ FunctionOrEnum: ["paxc", "run", args] });
  }
}

function isPaint(type: Type): boolean {
  if (type.kind === "either") return type.options.every((option) => isPaint(option.type));
  return type.kind === "color" || (type.kind === "enum" && type.name === "Paint");
}

/** The engine evaluates and copies all of a function's arguments first, which a closure's inputs then are. */
function obstacleTo(
  separated: Separated,
  { dependencies }: ExpressionInfo,
  position: Position,
): string | undefined {
  const { parameterized, hasParts, unsureName } = separated;
  if (sizeOf(parameterized) > MOST_NODES) return `it has more than ${MOST_NODES} operations`;
  if (position.caller === "bindings" && !dependencies.includes("$base")) return undefined;
  if (unsureName) return `\`${unsureName}\` may not be in scope, and a closure here would always read it`;
  if (position.caller !== "engine" || position.isLayer) return undefined;
  if (hasParts) return "the engine evaluates it here, and would copy a whole list or value to call a closure";
  return (
    readOf(parameterized) &&
    "it only reads a value, which the engine does here sooner than it calls a closure"
  );
}
