import type { Span } from "@paxc/diagnostics";
import type { ColorSpace, Word } from "../tree/index.ts";
import { choice, keyword, mark, optional, type Reader, sequence, word } from "./combinators.ts";

export interface ColorFunction<Channel> {
  readonly span: Span;
  readonly space: Word<ColorSpace>;
  readonly channels: Channel[];
}

/** `rgb(…)` and its kin, whose channels are literals in one place and expressions in another. */
export function colorFunction<Channel>(channel: Reader<Channel>): Reader<ColorFunction<Channel>> {
  const next = sequence([mark(","), channel], ([, value]) => value);
  const end = sequence([optional(keyword(",")), mark(")")], () => null);
  return choice(
    sequence(
      [word<ColorSpace>(/(?:rgb|hsl)(?=\()/y), keyword("("), channel, next, next, end],
      ([space, , first, second, third], span) => ({ span, space, channels: [first, second, third] }),
    ),
    sequence(
      [word<ColorSpace>(/(?:rgba|hsla)(?=\()/y), keyword("("), channel, next, next, next, end],
      ([space, , first, second, third, alpha], span) => ({
        span,
        space,
        channels: [first, second, third, alpha],
      }),
    ),
  );
}
