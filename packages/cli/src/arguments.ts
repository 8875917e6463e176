import { didYouMean, UsageError } from "@paxc/diagnostics";
import { parseArgs } from "node:util";
import { optionsOf, type Command, type Invocation } from "./command-table.ts";
import { OPTIONS, type Flags, type OptionSpec } from "./options.ts";
import { splitWords } from "./split-words.ts";

type Specs = Readonly<Record<string, OptionSpec>>;

type Values = Record<string, true | string | number | string[]>;

function valueOf(spec: OptionSpec, flag: string, text: string | undefined): Values[string] {
  if (!spec.value) {
    if (text !== undefined) throw new UsageError(`\`${flag}\` takes no value`);
    return true;
  }
  if (spec.isList && text !== undefined) return text.split(/[\s,]+/).filter(Boolean);
  if (spec.isText && text !== undefined) return text;
  if (!text) throw new UsageError(`\`${flag}\` needs a value: ${flag} ${spec.value}`);
  if (spec.choices && !spec.choices.includes(text)) {
    const hint = didYouMean(text, spec.choices) ?? `it takes ${spec.choices.join(", ")}`;
    throw new UsageError(`\`${flag}\` cannot be \`${text}\`; ${hint}`);
  }
  if (spec.isNumber) {
    if (text.trim() && Number.isFinite(+text)) return +text;
    throw new UsageError(`\`${flag}\` takes a number, not \`${text}\``);
  }
  if (!spec.range) return text;
  const [lowest, highest] = spec.range;
  if (/^\d+$/.test(text) && +text >= lowest && +text <= highest) return +text;
  throw new UsageError(`\`${flag}\` takes a whole number from ${lowest} to ${highest}, not \`${text}\``);
}

function merge(values: Values, name: string, value: Values[string]): void {
  const earlier = values[name];
  values[name] = Array.isArray(earlier) && Array.isArray(value) ? [...earlier, ...value] : value;
}

function parse(args: readonly string[], specs: Specs): { values: Values; operands: string[] } {
  const accepted = Object.keys(specs);
  const options = Object.fromEntries(
    Object.entries(specs).map(([name, { value, short }]) => [
      name,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const values: Values = {};
  for (const token of tokens.filter((token) => token.kind === "option")) {
    if (!accepted.includes(token.name)) {
      const hint = didYouMean(
        `--${token.name}`,
        accepted.map((name) => `--${name}`),
      );
      throw new UsageError(`there is no option \`${token.rawName}\` here${hint ? `; ${hint}` : ""}`);
    }
    // In `--out --release` the value is missing, and in `-t=web` the sign is no part of it.
    const spec = specs[token.name]!;
    const isMissing = !token.inlineValue && !spec.isText && /^-\D/.test(token.value ?? "");
    const isShort = token.inlineValue && !token.rawName.startsWith("--");
    const text = isMissing ? undefined : isShort ? token.value?.replace(/^=/, "") : token.value;
    merge(values, token.name, valueOf(spec, token.rawName, text));
  }
  return { values, operands: positionals };
}

/** One variable serves every command, so each takes from it only the options that it has. */
function defaultsFor(specs: Specs, text: string): Values {
  try {
    const { values, operands } = parse(splitWords(text), OPTIONS);
    if (operands.length > 0) throw new UsageError(`\`${operands[0]}\` is not an option`);
    const isShared = (name: string) => specs[name] === (OPTIONS as Specs)[name];
    return Object.fromEntries(Object.entries(values).filter(([name]) => isShared(name)));
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`in PAXC_OPTIONS: ${error.message}`) : error;
  }
}

/** Reads what follows a command's name. `defaults` is PAXC_OPTIONS: arguments replace its values and extend its lists. */
export function readArguments(
  command: Command,
  args: readonly string[],
  defaults = "",
): Omit<Invocation, "signal"> {
  const specs = optionsOf(command);
  const { values, operands } = parse(args, specs);
  const most = command.operand.endsWith("…") ? Infinity : (command.operand.match(/\S+/g)?.length ?? 0);
  if (operands.length > most) throw new UsageError(`\`${operands[most]}\` is one argument too many`);
  if (!command.takesWords && operands.length > 0 && values["path"] !== undefined) {
    throw new UsageError(`the folder is given twice: as \`${operands[0]}\`, and with \`--path\``);
  }
  const merged = defaults === "" ? {} : defaultsFor(specs, defaults);
  for (const [name, value] of Object.entries(values)) merge(merged, name, value);
  const flags = merged as Flags;
  const all =
    !command.takesWords && operands.length === 0 && flags.path !== undefined ? [flags.path] : operands;
  return { flags, operand: all[0], operands: all };
}
