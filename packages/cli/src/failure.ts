import { painter, printable, ProjectError, ToolError, UsageError } from "@paxc/diagnostics";
import { wantsColor } from "@paxc/terminal";

export const EXIT = { success: 0, project: 1, usage: 2, tool: 3, bug: 70 } as const;

function classify(error: unknown): { status: number; message: string; advice?: string } {
  if (error instanceof ProjectError) return { status: EXIT.project, message: error.message };
  if (error instanceof UsageError) return { status: EXIT.usage, message: error.message };
  if (error instanceof ToolError) {
    return {
      status: EXIT.tool,
      message: error.message,
      advice: error.remedy && `to fix it, run: ${error.remedy}`,
    };
  }
  // The system refused something: a full disk, a folder that cannot be written.
  if (error instanceof Error && "syscall" in error) return { status: EXIT.tool, message: error.message };
  const message = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return {
    status: EXIT.bug,
    message,
    advice: "this is a fault in paxc, not in your project; please report it",
  };
}

/** Prints what stopped a command, and gives its exit status. */
export function reportFailure(error: unknown): number {
  const { status, message, advice } = classify(error);
  const label = painter(wantsColor(process.stderr))("error", "error:");
  process.stderr.write(`${label} ${printable(message)}\n${advice ? `  ${advice}\n` : ""}`);
  return status;
}
