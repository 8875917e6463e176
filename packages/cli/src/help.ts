import { COMMANDS, optionsOf, type Command, type Group } from "./command-table.ts";

export function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function listOf(commands: Group["commands"]): string {
  return table(Object.entries(commands).map(([name, { summary }]) => [name, summary]));
}

export function generalHelp(): string {
  return `paxc compiles Pax projects.

Usage: paxc <command> [DIR] [options]

DIR holds the crate's Cargo.toml, and is the current folder by default.

Commands:
${listOf(COMMANDS)}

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
  ["PAX_HOT_RELOAD", "Which edits `run` follows, unless --hot-reload is given"],
  ["NO_COLOR", "Plain output"],
])}`;
}

export function commandHelp(name: string, command: Command | Group): string {
  if ("commands" in command)
    return `${command.summary}.\n\nUsage: paxc ${name} <command> [options]\n\nCommands:\n${listOf(command.commands)}`;
  const rows = Object.entries(optionsOf(command)).map(
    ([option, { short, value, help }]): [string, string] => {
      return [`${short ? `-${short},` : "   "} --${option}${value ? ` ${value}` : ""}`, help];
    },
  );
  return `${command.summary}.\n\nUsage: paxc ${name} ${command.operand && `[${command.operand}] `}[options]\n\nOptions:\n${table(rows)}`;
}
