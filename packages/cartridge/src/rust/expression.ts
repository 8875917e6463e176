// Builds Rust expressions, with the parentheses that they need and no others, since rustc lints those.
import { identifier, type Rust } from "./text.ts";

const RANKS = {
  ...{ "*": 6, "/": 6, "%": 6, "+": 5, "-": 5 },
  ...{ "==": 4, "!=": 4, "<": 4, "<=": 4, ">": 4, ">=": 4, "&&": 3, "||": 2 },
} as const;
const [BLOCK, COMPARISON, CAST, PREFIX, POSTFIX] = [1, 4, 7, 8, 9];

export type BinaryOperator = keyof typeof RANKS;

export interface Code {
  readonly text: Rust;
  /** How tightly it binds. */
  readonly rank: number;
}

const code = (text: string, rank = POSTFIX): Code => ({ text: text as Rust, rank });
const operand = ({ text, rank }: Code, least: number): string => (rank < least ? `(${text})` : text);
const commas = (items: readonly Code[]): string => items.map(({ text }) => text).join(", ");

export const atom = (text: Rust): Code => code(text);
export const position = (value: number): Code => code(String(value));
export const truth = (value: boolean): Code => code(String(value));

/** `value` is finite. */
export function number(value: bigint | number): Code {
  const digits = Object.is(value, -0) ? "-0" : String(value).replace("+", "");
  const text = `${digits}_${typeof value === "bigint" ? "i64" : "f64"}`;
  return code(text, digits.startsWith("-") ? PREFIX : POSTFIX);
}

export function call(callee: Rust, ...args: readonly Code[]): Code {
  return code(`${callee}(${commas(args)})`);
}

/** As `name::<type>`. */
export function instance(name: string, type: string): Rust {
  return `${identifier(name)}::<${identifier(type)}>` as Rust;
}

export function method(receiver: Code, name: Rust, ...args: readonly Code[]): Code {
  return code(`${operand(receiver, POSTFIX)}.${name}(${commas(args)})`);
}

export const tried = (value: Code): Code => code(`${operand(value, POSTFIX)}?`);
export const vector = (items: readonly Code[]): Code => code(`vec![${commas(items)}]`);
export const slice = (items: readonly Code[]): Code => code(`&[${commas(items)}]`, PREFIX);
export const pair = (first: Code, second: Code): Code => code(`(${commas([first, second])})`);

export function cast(value: Code, type: string): Code {
  return code(`${operand(value, CAST)} as ${identifier(type)}`, CAST);
}

export function prefix(operator: "-" | "!", value: Code): Code {
  // rustc takes `--` for a mistake.
  return code(`${operator}${operand(value, POSTFIX)}`, PREFIX);
}

export function binary(left: Code, operator: BinaryOperator, right: Code): Code {
  const rank = RANKS[operator];
  // Comparisons do not chain, and `as i64 <` would open a list of type arguments.
  const least = operator === "<" ? PREFIX : rank === COMPARISON ? rank + 1 : rank;
  return code(`${operand(left, least)} ${operator} ${operand(right, rank + 1)}`, rank);
}

export function choice(condition: Code, whenTrue: Code, whenFalse: Code): Code {
  return code(`if ${condition.text} { ${whenTrue.text} } else { ${whenFalse.text} }`, BLOCK);
}

/** `fallback` is evaluated only if `option` is `None`. */
export function orElse(option: Code, fallback: Code): Code {
  return code(`match ${option.text} { Some(value) => value, None => ${fallback.text} }`, BLOCK);
}
