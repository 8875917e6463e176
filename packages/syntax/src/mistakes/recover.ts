import type { Session } from "../grammar/session.ts";
import { unclosedComment } from "./characters.ts";
import { failureAt, generalMistake, knownMistake } from "./explain.ts";
import { skipMistake } from "./skip.ts";
import { runawayString } from "./strings.ts";
import { unclosed } from "./unclosed.ts";

/** The list of entries in which a mistake was met. */
export interface Surroundings {
  /** What an entry is, in the user's words. */
  readonly wanted: string;
  /** Sticky: the start of an entry, or the end of the list. */
  readonly resume: RegExp;
}

/**
 * Reports why no entry can be read at `start`, and gives the place to read on from. The cause may
 * lie in the entry at `previous`, which can be read although it ends too soon or too late.
 */
export function recover(
  session: Session,
  previous: number,
  start: number,
  { wanted, resume }: Surroundings,
): number {
  const { text } = session;
  const failure = failureAt(session, previous, start, wanted);
  const comment = unclosedComment(text, start);
  if (comment) {
    session.report(comment);
    session.lostEnd = true;
    return text.length;
  }
  const runaway = runawayString(failure);
  const skipped = skipMistake(
    text,
    runaway === undefined
      ? { from: start, at: failure.at, resume }
      : { from: runaway < start ? previous : start, at: runaway, resume, runaway },
  );
  const bracket = skipped.unclosed;
  const mistake =
    knownMistake(failure) ??
    (bracket === undefined
      ? generalMistake(failure)
      : unclosed(text[bracket]!, { start: bracket, end: bracket + 1 }));
  session.report(mistake);
  session.forgetClues();
  return skipped.end;
}
