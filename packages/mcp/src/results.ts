import type { CallToolResult } from "@modelcontextprotocol/server";

export type Content = CallToolResult["content"];

export function text(value: string): Content {
  return [{ type: "text", text: value }];
}

export function json(value: unknown): Content {
  return text(JSON.stringify(value));
}

export const READS = { readOnlyHint: true, openWorldHint: false } as const;
export const CHANGES = { readOnlyHint: false, openWorldHint: false } as const;
