/** The length of the runs of bytes that are compared. */
const RUN = 8;
/** One run in this many is looked at. */
const SAMPLING = 2;
/** A run that more texts have than this says little about any two, and would make the search quadratic. */
const COMMON = 64;
/** How much a text still counts after each that follows it, and the score below which it is forgotten. */
const [DECAY, NEGLIGIBLE] = [0.95, 0.02];

/** The positions of `texts`, in an order in which each has much in common with those just before it. */
export function orderBySimilarity(texts: readonly Uint8Array[]): number[] {
  const runs = texts.map(sampledRuns);
  const holders = new Map<number, number[]>();
  runs.forEach((own, position) => {
    for (const run of own) if (!holders.get(run)?.push(position)) holders.set(run, [position]);
  });

  const order: number[] = [];
  const isPlaced = new Uint8Array(texts.length);
  const scores = new Map<number, number>();
  for (let first = 0; order.length < texts.length;) {
    while (isPlaced[first]) first++;
    let [next, best] = [first, 0];
    for (const [position, score] of scores) {
      const share = score / Math.sqrt(runs[position]!.length);
      if (share > best) [next, best] = [position, share];
      if (score < NEGLIGIBLE) scores.delete(position);
      else scores.set(position, score * DECAY);
    }
    order.push(next);
    isPlaced[next] = 1;
    scores.delete(next);
    for (const run of runs[next]!) {
      const others = holders.get(run)!;
      if (others.length > COMMON) continue;
      const weight = 1 / Math.sqrt(others.length);
      for (const other of others) if (!isPlaced[other]) scores.set(other, (scores.get(other) ?? 0) + weight);
    }
  }
  return order;
}

/** Hashes, of which the same ones are kept whatever text they are in. */
function sampledRuns(text: Uint8Array): number[] {
  const kept = new Set<number>();
  let hash = 0;
  for (const byte of text) {
    // Each byte is shifted out after RUN more.
    hash = ((hash << (32 / RUN)) + Math.imul(byte + 1, 0x9e3779b1)) | 0;
    if ((Math.imul(hash, 0x85ebca6b) >>> 16) % SAMPLING === 0) kept.add(hash >> 1);
  }
  return [...kept];
}
