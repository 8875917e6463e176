import { UsageError } from "@paxc/diagnostics";
import { RUST_KEYWORDS } from "@paxc/rust";
import { capitalCase, kebabCase, pascalCase, snakeCase } from "change-case";

export interface Names {
  /** `my-shop` */
  readonly kebab: string;
  /** `my_shop` */
  readonly snake: string;
  /** `MyShop` */
  readonly pascal: string;
  /** `My Shop` */
  readonly title: string;
}

/** The spellings of a name as someone typed it. `what` names the thing in a refusal. */
export function namesOf(typed: string, what: string): Names {
  const text = typed.trim().replace(/\s+/g, " ");
  const plain = withoutAccents(text).replace(/['’]/g, "");
  const snake = snakeCase(plain);
  if (!/^[a-z][a-z0-9_]*$/.test(snake)) {
    throw refusal(typed, what, "it must start with a letter, and use Latin letters and digits");
  }
  if (RUST_KEYWORDS.includes(snake)) throw refusal(typed, what, `\`${snake}\` is a Rust keyword`);
  return {
    kebab: kebabCase(plain),
    snake,
    pascal: pascalCase(plain, { mergeAmbiguousCharacters: true }),
    title: text.includes(" ") || plain !== text ? text : capitalCase(text),
  };
}

export function withoutAccents(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "");
}

export function refusal(typed: string, what: string, reason: string): UsageError {
  return new UsageError(`\`${typed}\` cannot name ${what}: ${reason}.`);
}
