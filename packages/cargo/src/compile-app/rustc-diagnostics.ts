import { diagnose, startOf, type Diagnostic, type Place } from "@paxc/diagnostics";
import { isInside, relativeTo } from "@paxc/system";
import { isAbsolute, portable, resolve } from "@paxc/system/path";
import { usersPackages, type WorkspacePlan } from "../build-plan.ts";
import type { RustcMessage, RustcSpan } from "../wrapper/cargo-messages.ts";
import { GENERATED_FILES } from "../wrapper/plan.ts";

export interface RustcContext {
  /** Whether the crate being compiled is on the user's disk. */
  readonly isUsers: boolean;
  /** Where to put an error that has no place in the user's files. */
  readonly fallbackFile: string;
  /** rustc's name for a file as a path from the project, or undefined if the file is not the user's. */
  readonly usersPath: (name: string) => string | undefined;
}

/** As under cargo, rustc names the user's files from the root of their workspace. */
export function usersPathsOf(workspace: WorkspacePlan, directory: string): RustcContext["usersPath"] {
  const isUsers = (name: string) =>
    isAbsolute(name)
      ? usersPackages(workspace).some((it) => isInside(it.directory, name))
      : !/^[~<]/.test(name);
  return (name) => (isUsers(name) ? relativeTo(directory, resolve(workspace.root, name)) : undefined);
}

/** Undefined for a summary, and for a warning that the user can do nothing about. */
export function fromRustc(message: RustcMessage, context: RustcContext): Diagnostic | undefined {
  const isError = message.level.startsWith("error");
  if (!isError && message.level !== "warning") return undefined;
  if (/^aborting due to|^\d+ warnings? emitted/.test(message.message)) return undefined;

  const primary = message.spans.find((span) => span.is_primary);
  const place = primary && usersPlace(primary, context);
  const isInBindings = primary?.file_name.startsWith(GENERATED_FILES);
  if (!isError && (!context.isUsers || !place || isInBindings)) return undefined;

  const hint = message.children.find(({ level }) => level === "help")?.message;
  const label = primary?.label && !message.message.includes(primary.label) ? `: ${primary.label}` : "";
  const linkerSaid = isError && message.spans.length === 0 ? linkerOutput(message) : undefined;
  const rendered = linkerSaid === undefined ? message.rendered : undefined;
  return diagnose(
    isError ? "rustc-error" : "rustc-warning",
    place ?? startOf(context.fallbackFile),
    message.message + label + (linkerSaid ? `\n${linkerSaid}` : ""),
    {
      ...(hint ? { hint } : {}),
      ...(primary && isInBindings ? { generated: placeIn(primary.file_name, primary) } : {}),
      ...(rendered ? { rendered: withUsersPaths(rendered, message, context).trimEnd() } : {}),
    },
  );
}

/** Code that a macro wrote is placed at the user's call of the macro. */
function usersPlace(span: RustcSpan, context: RustcContext): Place | undefined {
  const file = context.usersPath(span.file_name);
  if (file === undefined) return span.expansion ? usersPlace(span.expansion.span, context) : undefined;
  return placeIn(file, span);
}

function placeIn(file: string, span: RustcSpan): Place {
  return {
    file,
    line: span.line_start,
    column: span.column_start,
    endLine: span.line_end,
    endColumn: span.column_end,
  };
}

export function filesNamedBy({ spans, children }: RustcMessage): string[] {
  const ofSpan = ({ file_name, expansion }: RustcSpan): string[] => [
    file_name,
    ...(expansion ? ofSpan(expansion.span) : []),
  ];
  return [...spans.flatMap(ofSpan), ...children.flatMap(filesNamedBy)];
}

/** The places that head each excerpt, such as `--> apps/shop/src/lib.rs:3:5`, with or without colours. */
function withUsersPaths(rendered: string, message: RustcMessage, { usersPath }: RustcContext): string {
  const named = new Set(filesNamedBy(message));
  return rendered.replace(
    // eslint-disable-next-line no-control-regex
    /((?:-->|:::) (?:\x1b\[[\d;]*m)*)(.*?)(?=:\d+:\d+)/g,
    (whole, arrow: string, name: string) =>
      named.has(portable(name)) ? arrow + (usersPath(name) ?? name) : whole,
  );
}

const LINKER_LINES = 20;
const LINE_LENGTH = 400;

/** A failed link has the linker's command among its notes, which names every object and may run to a megabyte. */
function linkerOutput({ children }: RustcMessage): string | undefined {
  const isCommand = (text: string) => /^\s*(?:env (?:-u \w+ )+)?(?:\w+="[^"]*" )*"[^"]+" "/.test(text);
  const command = children.findIndex(({ message }) => isCommand(message));
  if (command < 0) return undefined;
  const lines = children
    .slice(command + 1)
    .filter(({ level, message }) => level === "note" && !message.includes("`--verbose`"))
    .flatMap(({ message }) => message.split("\n").filter((line) => line.trim() !== ""))
    .map((line) =>
      line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH / 2)}…${line.slice(-LINE_LENGTH / 2)}` : line,
    );
  const more = lines.length > LINKER_LINES ? [`and ${lines.length - LINKER_LINES} more lines`] : [];
  return [...lines.slice(0, LINKER_LINES), ...more].join("\n");
}
