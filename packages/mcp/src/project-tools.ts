// The tools that need no running app.
import type { McpServer } from "@modelcontextprotocol/server";
import { checkProject } from "@paxc/build";
import { diagnosticsToJson } from "@paxc/diagnostics";
import { loadDocs, type Docs } from "@paxc/pax-docs";
import { json, READS, text } from "./results.ts";
import { z } from "./sdk.ts";

export function addProjectTools(server: McpServer, directory: string): void {
  server.registerTool(
    "check",
    {
      description:
        "Report the mistakes in a project's templates, each with its file and line. It compiles no Rust.",
      inputSchema: z.object({ path: z.string().optional().describe("The folder of the crate's Cargo.toml") }),
      annotations: READS,
    },
    async ({ path = directory }, { mcpReq: { signal } }) => {
      const { diagnostics } = await checkProject({ directory: path, signal });
      return { content: text(diagnosticsToJson(diagnostics)) };
    },
  );

  let docs: Docs | undefined;
  server.registerTool(
    "docs",
    {
      description: "Read Pax's manual and examples. With no argument, it lists them.",
      inputSchema: z.object({
        query: z.string().optional().describe("Words to search for"),
        limit: z.int().min(1).default(8).describe("The most search results to give"),
        page: z.string().optional().describe("The id or title of a page to read"),
        example: z.string().optional().describe("The name of an example whose sources to read"),
      }),
      annotations: READS,
    },
    async ({ query, limit, page, example }, { mcpReq: { signal } }) => {
      docs ??= await loadDocs(directory, signal);
      if (page !== undefined) return { content: text(docs.open(page)) };
      if (example !== undefined) return { content: text(docs.example(example)) };
      if (query !== undefined) return { content: json({ results: docs.search(query, limit) }) };
      const pages = docs.list().map(({ id, title }) => ({ id, title }));
      return { content: json({ pages, examples: docs.examples().map(({ name }) => name) }) };
    },
  );
}
