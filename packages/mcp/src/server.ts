import { addAppTools } from "./app-tools.ts";
import { addProjectTools } from "./project-tools.ts";
import { McpServer, serveStdio } from "./sdk.ts";

const INSTRUCTIONS = `Tools for a Pax project. \`docs\` and \`check\` work at any time. The others work on an app that \
\`paxc run\` is serving, so start that first and leave it running; it puts each saved edit into the app. They use the \
page that the user has open, or else a headless one, and the app keeps its state between calls.`;

export interface ToolsOptions {
  /** The project that is meant where a call names none. By default, the one around the working folder. */
  readonly directory: string | undefined;
  readonly version: string;
}

/** Speaks the Model Context Protocol on standard input and output, until it is closed. */
export function serveTools({ directory, version }: ToolsOptions): { close(): Promise<void> } {
  return serveStdio(() => {
    const server = new McpServer({ name: "paxc", version }, { instructions: INSTRUCTIONS });
    addAppTools(server, directory);
    addProjectTools(server, directory ?? ".");
    return server;
  });
}
