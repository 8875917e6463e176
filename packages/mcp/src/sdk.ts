// These are half the size of the whole command line, which every command reads at its start. So they are bundled apart.
export { McpServer } from "@modelcontextprotocol/server";
export { serveStdio } from "@modelcontextprotocol/server/stdio";
export { z } from "zod";
