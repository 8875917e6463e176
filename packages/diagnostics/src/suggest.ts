import { meaning, type Suggestion } from "./fixes.ts";
import { NameIndex, type Candidates } from "./name-index.ts";

/** The candidate that `name` is most likely a slip for, if any is close enough to be worth offering. */
export function nearestName(name: string, candidates: Candidates): string | undefined {
  return NameIndex.of(candidates).nearest(name);
}

/** The same among the names of several indexes. */
export function nearestAmong(
  name: string,
  indexes: readonly NameIndex[],
  accepts?: (candidate: string) => boolean,
): string | undefined {
  return nearestName(
    name,
    indexes.flatMap((index) => index.nearest(name, accepts) ?? []),
  );
}

/** A diagnostic's hint, such as "did you mean `width`?", or undefined if no candidate is close. */
export function didYouMean(name: string, candidates: Candidates): string | undefined {
  return suggestName(name, candidates)?.text;
}

/** The same with its fix, for a diagnostic whose place is the name. */
export function suggestName(name: string, candidates: Candidates): Suggestion | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : meaning(nearest);
}
