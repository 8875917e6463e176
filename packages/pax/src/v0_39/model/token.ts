import type { Token } from "./settings.ts";

/** A token that stands in no source file. */
export function tokenOf(text: string): Token {
  return { token_value: text, token_location: null };
}
