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

export function samplesIn(page: string, language: string): string[] {
  return [...textOf(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)]
    .filter((it) => it[1] === language)
    .map((it) => it[2]!);
}

export const commandsIn = (page: string): string[] =>
  samplesIn(page, "sh").flatMap((it) => it.trim().split("\n"));
