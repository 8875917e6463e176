import { COMMANDS, optionsOf, type Command } from "./command-table.ts";
import { OPTIONS, type OptionSpec } from "./options.ts";

export function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function generalHelp(): string {
  return `paxc compiles Pax projects.

Usage: paxc <command> [DIR] [options]

DIR holds the crate's Cargo.toml, and is the current folder by default.

Commands:
${table(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary]))}

Options:
${table([
  ["-h, --help", "Print this help, or a command's: paxc build --help"],
  ["-V, --version", "Print paxc's version"],
])}

Environment:
${table([
  ["PAXC_OPTIONS", "Default options, such as --deny-warnings --jobs 4"],
  ["PAXC_CACHE_DIR", "The machine-wide cache. Deleting it is always safe"],
  ["PAXC_CACHE_LIMIT", "The most that it should hold; by default 10GB"],
  ["PAXC_REMOTE_CACHE", "Use of Nx's or Turborepo's remote cache: on (default), read-only or off"],
  ["NO_COLOR", "Plain output"],
])}`;
}

export function commandHelp(name: string, command: Command): string {
  const rows = optionsOf(command).map((option): [string, string] => {
    const { short, value, help }: OptionSpec = OPTIONS[option];
    return [`${short ? `-${short},` : "   "} --${option}${value ? ` ${value}` : ""}`, help];
  });
  return `${command.summary}.\n\nUsage: paxc ${name} ${command.operand && `[${command.operand}] `}[options]\n\nOptions:\n${table(rows)}`;
}
