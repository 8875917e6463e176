import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { repository } from "../support/paxc.ts";

export const PAGES = [
  "README.md",
  ...readdirSync(join(repository, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const textOf = (page: string): string => readFileSync(join(repository, page), "utf8");

/** A page's fenced blocks, in order. */
export const blocksIn = (page: string): { language: string; text: string }[] =>
  [...textOf(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map((it) => ({ language: it[1]!, text: it[2]! }));

export function samplesIn(page: string, language: string): string[] {
  return blocksIn(page)
    .filter((it) => it.language === language)
    .map((it) => it.text);
}

export const commandsIn = (page: string): string[] =>
  samplesIn(page, "sh").flatMap((it) => it.trim().split("\n"));

/** The pages that build an app of their own, step by step. guides.long.test.ts follows them. */
export const GUIDES = ["docs/sharing-a-library.md", "docs/data.md", "docs/logging.md"] as const;
