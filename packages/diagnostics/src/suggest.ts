import { meaning, type Suggestion } from "./fixes.ts";

/** Edits that turn one word into the other: insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(from: string, to: string): number {
  let beforePrevious: number[] = [];
  let previous = Array.from({ length: to.length + 1 }, (_, length) => length);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const substitution = previous[j - 1]! + (from[i - 1] === to[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      const swap = isSwap ? beforePrevious[j - 2]! + 1 : Infinity;
      row.push(Math.min(previous[j]! + 1, row[j - 1]! + 1, substitution, swap));
    }
    [beforePrevious, previous] = [previous, row];
  }
  return previous[to.length]!;
}

const withoutStyle = (name: string) => name.toLowerCase().replace(/[-_]/g, "");

/** The candidate that `name` is most likely a slip for, if any is close enough to be worth offering. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = withoutStyle(name);
  const limit = Math.min(Math.max(1, Math.floor(wanted.length / 3)), wanted.length - 1);
  let best: { candidate: string; distance: number } | undefined;
  for (const candidate of candidates) {
    const offered = withoutStyle(candidate);
    if (candidate === name || Math.abs(offered.length - wanted.length) > limit) continue;
    const distance = editDistance(wanted, offered);
    if (distance > limit) continue;
    // Ties go to the first in sort order, so that the candidates' own order never shows in a message.
    if (!best || distance < best.distance || (distance === best.distance && candidate < best.candidate)) {
      best = { candidate, distance };
    }
  }
  return best?.candidate;
}

/** A diagnostic's hint, such as "did you mean `width`?", or undefined if no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  return suggestName(name, candidates)?.text;
}

/** The same with its fix, for a diagnostic whose place is the name. */
export function suggestName(name: string, candidates: Iterable<string>): Suggestion | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : meaning(nearest);
}
