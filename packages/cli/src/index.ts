import { didYouMean, UsageError } from "@paxc/diagnostics";
import { version } from "../../../package.json";
import { readArguments } from "./arguments.ts";
import { COMMANDS, type Command, type Group, type Invocation } from "./command-table.ts";
import { EXIT, reportFailure } from "./failure.ts";
import { commandHelp, generalHelp } from "./help.ts";
import { print, tolerateClosedPipes } from "./print.ts";
import { workDone } from "./work-done.ts";

export { workDone };

const INTERRUPTS = { SIGINT: 130, SIGTERM: 143 } as const;
const HELP = ["--help", "-h", "help"];

interface Found {
  readonly name: string;
  readonly command: Command | Group;
  readonly args: readonly string[];
}

/** Follows the first words as far as they name commands. */
function findCommand([word = "", ...args]: readonly string[], commands = COMMANDS, above = ""): Found {
  if (!Object.hasOwn(commands, word)) {
    const hint = didYouMean(word, Object.keys(commands)) ?? `\`paxc ${above}--help\` lists the commands`;
    throw new UsageError(`\`${above}${word}\` is not a command; ${hint}`);
  }
  const [name, command] = [above + word, commands[word]!];
  const goesOn = "commands" in command && args[0] !== undefined && !HELP.includes(args[0]);
  return goesOn ? findCommand(args, command.commands, `${name} `) : { name, command, args };
}

async function dispatch([first, ...rest]: readonly string[], signal: AbortSignal): Promise<number> {
  if (first === undefined) {
    process.stderr.write(`${generalHelp()}\n`);
    return EXIT.usage;
  }
  if (first === "--version" || first === "-V") {
    print(`paxc ${version}`);
    return EXIT.success;
  }
  if (HELP.includes(first)) {
    const topic = rest[0] ? findCommand(rest) : undefined;
    print(topic ? commandHelp(topic.name, topic.command) : generalHelp());
    return EXIT.success;
  }
  const { name, command, args } = findCommand([first, ...rest]);
  if ("commands" in command) {
    if (args.length > 0) print(commandHelp(name, command));
    else process.stderr.write(`${commandHelp(name, command)}\n`);
    return args.length > 0 ? EXIT.success : EXIT.usage;
  }
  const invocation = readArguments(command, args, process.env["PAXC_OPTIONS"]);
  if (invocation.flags.help) {
    print(commandHelp(name, command));
    return EXIT.success;
  }
  workDone.add(first);
  return (await command.load()).run({ ...invocation, signal } as Invocation<never>);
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
