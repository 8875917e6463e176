import { didYouMean, UsageError } from "@paxc/diagnostics";
import { version } from "../../../package.json";
import { readArguments } from "./arguments.ts";
import { COMMANDS, type Command } from "./command-table.ts";
import { EXIT, reportFailure } from "./failure.ts";
import { commandHelp, generalHelp } from "./help.ts";
import { print, tolerateClosedPipes } from "./print.ts";
import { workDone } from "./work-done.ts";

export { workDone };

const INTERRUPTS = { SIGINT: 130, SIGTERM: 143 } as const;

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name]!;
  const hint = didYouMean(name, Object.keys(COMMANDS)) ?? "`paxc --help` lists the commands";
  throw new UsageError(`\`${name}\` is not a command; ${hint}`);
}

async function dispatch([name, ...args]: readonly string[], signal: AbortSignal): Promise<number> {
  if (name === undefined) {
    process.stderr.write(`${generalHelp()}\n`);
    return EXIT.usage;
  }
  if (name === "--version" || name === "-V") {
    print(`paxc ${version}`);
    return EXIT.success;
  }
  if (name === "--help" || name === "-h" || name === "help") {
    print(args[0] ? commandHelp(args[0], commandNamed(args[0])) : generalHelp());
    return EXIT.success;
  }
  const command = commandNamed(name);
  const invocation = readArguments(command, args, process.env["PAXC_OPTIONS"]);
  if (invocation.flags.help) {
    print(commandHelp(name, command));
    return EXIT.success;
  }
  workDone.add(name);
  return (await command.load()).run({ ...invocation, signal });
}

/** Runs a command line, and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  tolerateClosedPipes();
  const interruption = new AbortController();
  let interrupted: number | undefined;
  for (const [signal, status] of Object.entries(INTERRUPTS)) {
    // Once only, so that a second interrupt ends the process at once.
    process.once(signal, () => {
      interrupted = status;
      interruption.abort();
    });
  }
  try {
    return await dispatch(args, interruption.signal);
  } catch (error) {
    return interrupted ?? reportFailure(error);
  }
}
